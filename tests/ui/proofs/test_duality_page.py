"""The lattice under its dual, with the slider and with edits."""

from fractions import Fraction

import pytest
from PySide6.QtCore import QPointF

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.scene.lessons.facts import facts_of
from pottsviz.scene.proofs.duality_page import optima_of
from pottsviz.ui.lattice.bond_editor import BondEditor


def test_cooling_the_lattice_heats_its_dual(app):
    app.press("X")
    view, held = app.window.pages["duality"], []
    for total, dual, words in [
        ("0.5", "1.5", "lattice is on the hot side"),
        ("1", "1", "the same weights"),
        ("2.5", "-0.5", "lattice is on the cold side"),
    ]:
        app.type(app.window.slider_bar.field, total)
        facts = facts_of(app.frame)
        assert (facts["dual_sum"], facts["mismatches"]) == (Fraction(dual), 0)
        assert facts["held"] + facts["dual_held"] == 60
        assert words in app.text(view)
        held.append(facts["held"])
    assert held[0] < held[1] < held[2]


@pytest.mark.parametrize("weight", ["0", "1", "-3", "7"])
def test_an_edited_weight_counts_on_both_lattices(app, weight):
    app.press("X")
    view = app.window.pages["duality"]
    place = app.find(view, "a bond and its dual")
    app.click(view, place)
    editor = app.window.findChild(BondEditor)
    assert abs(editor.x() - view.mapToGlobal(place).x()) < editor.width()
    app.type(editor.field, weight)
    app.activate()
    assert "same weights" not in app.text(view)
    _, own, dual, _ = view.canvas.pick((place.x(), place.y())).lines
    assert own.startswith(f"bond: w = {weight},".replace("-", "−"))
    assert dual.startswith(f"dual: 1 − w = {1 - int(weight)},".replace("-", "−"))
    assert facts_of(app.frame)["mismatches"] == 0


def test_a_torus_comes_back_even_after_sliding(app):
    app.state.inputs.request(app.state.inputs.problem.with_lattice(periodic=True))
    app.settle()
    own, past = app.state.inputs.problem, list(app.window.document.history.past)
    app.press("X", "Ctrl+Up", "Ctrl+Up", "Ctrl+Z")
    assert not app.frame.problem.recipe.periodic and app.frame.problem.scale > 1
    app.press("1")
    history = app.window.document.history
    assert (app.state.inputs.problem, history.past, history.future) == (own, past, [])


@pytest.mark.parametrize("keys", ["WV", "VW", "WVW", "WXV"])
def test_each_page_in_a_row_gets_a_lattice_that_suits_it(app, keys):
    own = app.state.inputs.problem
    app.press(*keys)
    assert app.state.inputs.page.fallback_lattice.suits(app.frame.graph)
    app.press("1")
    assert app.state.inputs.problem == own


def test_pointing_at_a_crossing_shows_two_equal_gains(app):
    app.press("X")
    view = app.window.pages["duality"]
    assert "gain" not in app.texts(view)
    view.point_at(QPointF(app.find(view, "a bond and its dual")))
    texts = app.texts(view)
    blue, orange = (texts[index - 1] for index, text in enumerate(texts) if text == "gain")
    assert blue == orange and blue.startswith("−")


def test_the_weak_bonds_of_each_lattice_are_thin(app, monkeypatch):
    app.set(size=6, seed=1265)
    app.press("X")
    drawn, theme, optima = {}, app.state.appearance.theme, optima_of(app.frame)

    def count(canvas, lines, stroke):
        if len(lines) > 1:  # a key of the legend is a single line
            drawn.setdefault(stroke.colour, {})[stroke.width] = len(lines)

    monkeypatch.setattr(Canvas, "lines", count)
    app.window.pages["duality"].viewport().grab()
    is_weak = 2 * app.frame.graph.weights < app.frame.graph.denominator
    for colour, held, weak in ((0, optima.held, is_weak), (3, optima.dual_held, ~is_weak)):
        by_width = [number for _, number in sorted(drawn[theme.clusters[colour]].items())]
        assert by_width == [(held & weak).sum(), (held & ~weak).sum()]
