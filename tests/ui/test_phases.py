import multiprocessing
from fractions import Fraction

import numpy as np
import pytest
from driver import LEFT
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtTest import QTest

import pottsviz as pv
from pottsviz.model.graph import scaled
from pottsviz.scene.problem import Problem


def drag(app, slider, shares):
    """Press on the slider and move along it, yielding after each move."""
    start, span = slider.track()
    points = [QPoint(round(start + share * span), slider.height() // 2) for share in shares]
    QTest.mousePress(slider, LEFT, pos=points[0])
    for point in points:
        QTest.mouseMove(slider, point)
        yield Fraction(app.window.sliders.field.text())
    QTest.mouseRelease(slider, LEFT, pos=points[-1])


def phases(app, **fields):
    app.set(**fields)
    app.press("2")
    app.wait(lambda: app.state.curve_finder.lookup)
    return app.window.pages["phases"]


def test_a_drag_is_exact_without_solving_and_keeps_colours(app, monkeypatch):
    page = phases(app, size=64)
    graph, values, giant_colours = pv.lattice("square", 64, seed=305), [], set()
    app.state._rest.setInterval(10**6)
    monkeypatch.setattr(Problem, "solve", None)
    for value in drag(app, app.window.sliders.slider, np.linspace(0.5, 1, 30)):
        assert app.state.up_to_date
        assert app.frame.value == pv.solve(scaled(graph, value)).value
        assert page.plots.cursors[2].value() == float(value)
        values.append(value)
        if app.frame.largest > 2048:
            giant_colours.add(app.frame.root_colours[app.frame.sizes.argmax()])
    assert (values[0], values[-1], len(giant_colours)) == (1, 2, 1)
    assert 0 < min(value for value in values if value > 1) - 1 <= Fraction(3, 1000)
    assert [app.window.model.fields[name].text() for name in ("w1", "w2")] == ["0.4", "1.6"]
    assert "A cluster spans the lattice in x and y." in page.plots.notes.text


def test_colours_survive_the_change_from_look_up_to_steps(app):
    phases(app, size=64)
    app.type(app.window.sliders.field, "1.003")
    looked_up = app.frame
    assert looked_up.step is None
    app.wait(lambda: app.frame.step)
    assert np.array_equal(app.frame.colours, looked_up.colours)
    app.press("Left")
    assert app.frame.value == looked_up.value


def test_the_slider_works_in_mid_run(app):
    for _ in drag(app, app.window.sliders.slider, [0.5, 0.7, 0.9]):
        pass
    app.settle()
    t = app.state.problem.scale
    step = pv.solve(scaled(pv.lattice("square", 6, seed=305), t), order="rows").step(21)
    assert t > 1 and app.frame.position == 124
    assert app.frame.step.shrunk.b(app.frame.step.merging) == step.b


def test_keys_visit_breakpoints_and_the_critical_point(app):
    phases(app, size=12)
    breakpoints = pv.hierarchy(pv.lattice("square", 12, seed=305)).breakpoints
    app.type(app.window.sliders.field, "0")
    for t in breakpoints:
        app.press(".")
        assert Fraction(app.window.sliders.field.text()) == t
    app.press(",")
    assert app.state.problem.scale == breakpoints[-2]
    app.press("C", "Ctrl+Right", "Ctrl+Down")
    assert app.window.sliders.field.text() == "0.991"
    app.type(app.window.sliders.field, "-1")
    assert "negative" in app.window.banner.label.text()


@pytest.mark.parametrize("size", [16, 40])
def test_tied_bonds_are_those_on_which_the_optima_differ(app, size):
    phases(app, size=size)
    app.press("T", "Ctrl+Right", "C")
    graph = pv.lattice("square", size, seed=305)
    fine, coarse = (
        np.equal(*pv.solve(graph, ties).labels[graph.bonds.T]) for ties in ("finest", "coarsest")
    )
    assert app.frame.tied_bonds.tolist() == np.flatnonzero(coarse & ~fine).tolist() != []
    assert f"{(coarse & ~fine).sum()} tied" in app.texts(app.window.lattice)


def test_a_click_in_a_plot_moves_the_slider(app):
    plots = phases(app, size=12).plots
    app.window.grab()
    app.click(
        plots, plots.mapFromScene(plots.plots["largest"].vb.mapViewToScene(QPointF(1.5, 0.3)))
    )
    app.settle()
    assert float(app.window.sliders.field.text()) == pytest.approx(1.5, abs=0.02)


def test_pinned_curves_stay_beside_those_of_a_clean_lattice(app):
    page = phases(app, size=16)
    app.choose(app.window.model.choices["periodic"], "periodic")
    app.wait(page.pin.isEnabled)
    app.click(page.pin)
    list(drag(app, app.window.sliders.disorder, [0.6, 0]))
    app.settle()
    app.wait(page.pin.isEnabled)
    pinned, clean = (
        item.getData()[1] for item in page.plots.plots["energy"].items if hasattr(item, "getData")
    )
    assert len(set(pinned)) > 5 and set(clean) == {0, 1}
    assert [name for name, _ in page.plots.notes.keys] == [
        "L=16, 0.5:0.5, seed 305, periodic",
        "L=16, 0.2:0.8, seed 305, periodic",
    ]


@pytest.mark.parametrize("kind", ["triangular", "honeycomb", "cubic"])
@pytest.mark.parametrize("size", [4, 48])
def test_other_lattices_are_drawn_where_their_sites_are(app, kind, size):
    app.choose(app.window.model.choices["lattice"], kind)
    app.set(size=size)
    app.press("End")
    assert not app.window.sliders.critical.isVisible()
    site = size + 2
    if kind == "cubic":
        app.window.slices.slider.setValue(2)
        app.settle()
        site += 2 * size**2
    app.hover(app.window.lattice, app.place_of(site))
    assert app.state.focus.sites == (site,)


def test_an_ensemble_runs_and_can_be_cancelled(app):
    app.press("3")
    page = app.window.pages["samples"]
    page.sizes.setText("6, 12")
    page.samples.setText("20")
    app.click(page.start)
    app.wait(lambda: not page.worker.busy)
    assert "40 of 40 samples" in page.summary.text() and "Fractal dimension" in page.summary.text()
    assert [page.table.item(1, column).text() for column in (0, 1)] == ["12", "20"]
    picture = page.plot.grab().toImage()
    grid = [(x, y) for x in range(0, picture.width(), 9) for y in range(0, picture.height(), 9)]
    assert (
        np.mean([picture.pixelColor(x, y).name() == app.state.theme.paper for x, y in grid]) > 0.9
    )
    page.samples.setText("100000")
    app.click(page.start)
    app.wait(lambda: page.averages)
    app.click(page.cancel)
    app.wait(lambda: not multiprocessing.active_children())
    assert page.start.isVisible() and page.averages[0].samples < 100_000
