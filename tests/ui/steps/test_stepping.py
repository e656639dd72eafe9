import re
from collections import Counter

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from reading import quotes

import pottsviz as pv
from pottsviz.scene.core.timeline import Stage
from pottsviz.ui.steps.player import SPEEDS


def test_the_first_screen_shows_a_merge_about_to_happen(app):
    assert "PottsViz" in app.window.windowTitle()
    assert [app.window.sidebar.sample.fields[name].text() for name in ("size", "w1", "w2")] == [
        "6",
        "0.2",
        "0.8",
    ]
    assert "b(W) = 4 − 1 − 3.4 = −0.4, so W merges" in app.text(app.window.stages)
    assert not app.window.player.playing


def test_h_and_n_show_the_papers_numbers(app):
    step = pv.solve(pv.lattice("square", 6, seed=305), order="rows").step(21)

    def numbers(view):
        return Counter(text for text in app.texts(view) if text[0].isdigit() or text == "∞")

    assert numbers(app.window.pages["steps"].shrunk) == Counter(
        f"{float(w):g}" for *_, w in step.H.edges(data="weight")
    )
    assert f"0.1 + 0.2 = {step.cut} b(W) + K + 1 = −0.4 + 0.4 + 1 = 1" in app.text(
        app.window.pages["steps"].network
    )
    app.press("Left", "Left")
    once = [c for a, b, c in step.N.edges(data="capacity") if {a, b} & {"s", "t"} or a < b]
    assert numbers(app.window.pages["steps"].network) == Counter(
        "∞" if c is None else f"{float(c):g}" for c in once
    )


def test_each_stage_has_its_sentence(app):
    app.press("Left", "Left", "Left", "Left")
    assert not any("minimum cut" in text for text in app.texts(app.window.pages["steps"].network))
    for formula, numbers in (
        ("site 20", []),
        ("", [21, 13]),  # sites, and nodes of H
        ("p(u) = 0.8", [0.8, 0.2]),
        ("K = 0.4", [0.4, 1, -0.4]),  # K, the cut and b
        ("W = {u, P, V, X}", []),
        ("", [9, 0.4]),  # the sites that merge, and the gain
    ):
        stages = app.text(app.window.stages)
        assert formula in stages and quotes(stages, *numbers)
        app.press("Right")
    app.press("Right", "Right", "Right", "Right")
    assert "W = {u}" in app.text(app.window.stages)


def test_a_cluster_keeps_its_colour_as_it_grows(app):
    lattice, theme = app.window.lattice, app.state.appearance.theme
    old, joining, to_come = (app.place_of(site) + QPoint(8, 0) for site in (6, 18, 30))
    colour = app.colour_at(lattice, old)
    assert colour in theme.clusters
    assert [app.colour_at(lattice, at) for at in (joining, to_come - QPoint(4, 0))] == [
        theme.lone,
        theme.paper,
    ]
    app.press("Right")
    assert [app.colour_at(lattice, at) for at in (old, joining)] == [colour, colour]


@pytest.mark.parametrize(
    ("button", "key", "position"),
    [
        (None, "Home", 0),
        (None, "Shift+Left", 118),
        ("back", "Left", 123),
        ("forward", "Right", 125),
        (None, "Shift+Right", 130),
        (None, "End", 216),
    ],
)
def test_buttons_and_keys_move_alike(app, button, key, position):
    if button:
        app.click(getattr(app.window.playback_bar, button))
        assert app.frame.position == position
        app.state.inputs.go_to(124)
    app.press(key)
    assert app.frame.position == app.window.playback_bar.timeline.value() == position


def test_next_merge_stops_at_every_merge(app):
    solution = pv.solve(pv.lattice("square", 6, seed=305), order="rows")
    app.press("Home", "M")
    stops = []
    while app.frame.stage != Stage.DONE:
        stops.append(app.frame.sites_added)
        app.press("M")
    assert stops == [k for k in range(1, 37) if len(solution.step(k).W) > 1]
    app.press("Shift+M")
    assert app.frame.sites_added == stops[-1]


def test_the_timeline_and_the_pseudocode_take_clicks(app):
    timeline = app.window.playback_bar.timeline
    app.click(timeline, QPoint(timeline.width() // 4, timeline.height() // 2))
    assert abs(app.frame.position - 54) <= 2
    app.click(app.window.stages, QPoint(50, round(2.3 * app.window.stages.em)))
    assert app.frame.stage == Stage.SHRINK


def test_play_runs_to_the_result_and_stops(app):
    app.choose(app.window.playback_bar.speed, "100 sites a second")
    app.press("Space")
    app.wait(lambda: not app.window.player.playing)
    assert app.frame.stage == Stage.DONE
    app.press("[", "[", "[", "[", "Space")
    assert app.window.player.playing and app.frame.position < 216
    app.press("Space")
    assert not app.window.player.playing


def test_hovering_gives_numbers_and_lights_the_other_views(app):
    lattice, shrunk = app.window.lattice, app.window.pages["steps"].shrunk
    unlit = shrunk.viewport().grab().toImage()
    app.hover(lattice, app.place_of(8, 9))
    *_, title, weight, standing = app.texts(lattice)
    assert (title, weight) == ("bond 8 – 9", "w = 0.2") and "between" in standing
    assert shrunk.viewport().grab().toImage() != unlit
    app.hover(lattice, app.place_of(7))
    assert app.texts(lattice)[-2] == "site 7 at (1, 1)" and quotes(app.texts(lattice)[-1], 6)
    beside = app.place_of(9) + (app.place_of(2) - app.place_of(9)) * 0.17
    app.hover(shrunk, app.find(shrunk, "node Q"))
    assert "p = 0.9" in app.text(shrunk)
    assert app.colour_at(lattice, beside) == app.state.appearance.theme.tint(
        app.state.appearance.theme.accent, 0.55
    )


def test_a_large_lattice_is_an_image_that_zooms_to_numbers(app):
    app.set(size=256, w1="1/6", w2="5/6")
    lattice = app.window.lattice
    labels = pv.solve(pv.lattice("square", 256, w1="1/6", w2="5/6", seed=305)).labels.reshape(
        256, 256
    )
    assert app.window.sidebar.readouts.clusters.text() == f"{labels.max() + 1:,}"
    windows = np.lib.stride_tricks.sliding_window_view(labels, (3, 3))
    deep_inside = (
        np.argwhere((windows == np.bincount(labels.ravel()).argmax()).all(axis=(2, 3))) + 1
    )
    assert (
        len({app.colour_at(lattice, app.place_of(y * 256 + x)) for y, x in deep_inside[::60]}) == 1
    )
    assert "5/6" not in app.texts(lattice)
    app.state.inputs.go_to(240_004)
    assert all(
        re.search("nodes near u|far from u are the rest", app.text(view))
        for view in (app.window.pages["steps"].shrunk, app.window.pages["steps"].network)
    )
    app.press("U")
    assert app.texts(lattice).count("5/6") > 5 and "u" in app.texts(lattice)


@pytest.mark.parametrize(("command", "end"), [("faster", -1), ("slower", 0)])
def test_the_speed_stops_at_its_ends(app, command, end):
    for _ in range(len(SPEEDS) + 2):
        app.window.commands[command].trigger()
    assert SPEEDS[app.window.player.speed] is SPEEDS[end]
