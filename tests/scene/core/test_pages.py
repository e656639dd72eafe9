"""Pages and views are declared once, and the released names keep their meaning."""

import json
from dataclasses import fields

import pytest

from pottsviz.io.scenes.scene_file import scene_of, write_scene
from pottsviz.scene.core.view_choice import views_named
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.pages import PAGES, VIEWS
from pottsviz.scene.proofs.diagrams_page import OwnDiagram
from pottsviz.scene.steps.flow_page import PlaceInCut
from pottsviz.scene.steps.page import Prediction

RELEASED_VIEW = {
    "page": "flow",
    "many_nodes": True,
    "tied_bonds": True,
    "joining_map": True,
    "layer": 2,
    "operation": 7,
    "q": 100.0,
    "bond_set": [1, 2],
    "predict": True,
    "guess": [3],
    "zoom": 2.0,
    "centre": [0.25, 0.75],
}


def test_a_scene_keeps_the_options_of_every_page(tmp_path):
    write_scene(scene_of({"view": RELEASED_VIEW}), tmp_path / "scene.json")
    written = json.loads((tmp_path / "scene.json").read_text())["view"]
    assert {name: written[name] for name in RELEASED_VIEW} == RELEASED_VIEW


def test_no_two_options_share_a_name():
    kinds = [ViewOptions, *(page.options for page in PAGES.values())]
    names = [option.name for kind in kinds for option in fields(kind)]
    assert len(names) == len(set(names))


def test_an_option_that_is_set_back_leaves_no_trace():
    there = ViewOptions().changing(OwnDiagram, bond_set=(1,))
    assert there != ViewOptions() and there.changing(OwnDiagram, bond_set=()) == ViewOptions()


def test_options_let_go_of_what_no_longer_applies():
    options = scene_of({"view": RELEASED_VIEW}).options
    stepped, rebuilt = options.for_another_step(), options.for_other_bonds()
    for each in (stepped, rebuilt):
        assert (each.of(Prediction), each.of(PlaceInCut)) == (Prediction(True), PlaceInCut())
    assert (stepped.of(OwnDiagram), stepped.layer) == (OwnDiagram((1, 2)), 2)
    assert (rebuilt.of(OwnDiagram), rebuilt.layer) == (OwnDiagram(), None)


@pytest.mark.parametrize(
    ("page", "name", "view"),
    [("flow", "network", "flow"), ("flow", "flow", "flow"), ("steps", "network", "network")],
)
def test_a_lessons_name_for_a_view(page, name, view):
    assert views_named([name], PAGES[page], has_pipes=False) == {VIEWS[view]}


@pytest.mark.parametrize("names", [[], ["flow"], ["stages"], ["pipes"], ["lattice", "experiment"]])
def test_views_that_cannot_be_shown_are_refused(names):
    with pytest.raises(ValueError, match="the page 'steps' has the views lattice, shrunk"):
        views_named(names, PAGES["steps"], has_pipes=False)
