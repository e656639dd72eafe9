import itertools
import multiprocessing
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from driver import LEFT
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from reading import quotes

import pottsviz as pv
from pottsviz.analysis.phases.crossing import crossing_text
from pottsviz.model.graph import scaled
from pottsviz.scene.core.problem import Problem


def drag(app, slider, shares):
    """Press on the slider and move along it, yielding after each move."""
    start, span = slider.track()
    points = [QPoint(round(start + share * span), slider.height() // 2) for share in shares]
    QTest.mousePress(slider, LEFT, pos=points[0])
    for point in points:
        QTest.mouseMove(slider, point)
        yield Fraction(app.window.slider_bar.field.text())
    QTest.mouseRelease(slider, LEFT, pos=points[-1])


def phases(app, **fields):
    app.set(**fields)
    app.press("2")
    app.wait(lambda: app.state.curve_finder.lookup)
    return app.window.pages["phases"]


def wait_for_the_whole_map(app, view):
    app.wait(lambda: view.finder.diagram and len(view.finder.diagram.rows) == 61)


def test_a_drag_is_exact_without_solving_and_keeps_colours(app, monkeypatch):
    page = phases(app, size=64)
    graph, values, giant_colours = pv.lattice("square", 64, seed=305), [], set()
    app.state.solver._rest.setInterval(10**6)
    monkeypatch.setattr(Problem, "solve", None)
    for value in drag(app, app.window.slider_bar.slider, [0.5, *np.linspace(0.52, 1, 29)]):
        assert app.state.solver.up_to_date
        assert app.frame.f == pv.solve(scaled(graph, value)).value
        assert app.frame.problem.scale == value
        values.append(value)
        if app.frame.largest > 2048:
            giant_colours.add(app.frame.root_colours[app.frame.sizes.argmax()])
    assert (values[0], values[-1], len(giant_colours)) == (1, 2, 1)
    assert 0 < min(value for value in values if value > 1) - 1 <= Fraction(3, 1000)
    assert [app.window.sidebar.sample.fields[name].text() for name in ("w1", "w2")] == [
        "0.4",
        "1.6",
    ]
    assert crossing_text(graph, "xy") in app.text(page.plots)


def test_colours_survive_the_change_from_look_up_to_steps(app):
    phases(app, size=64)
    app.type(app.window.slider_bar.field, "1.003")
    looked_up = app.frame
    assert looked_up.step is None
    app.wait(lambda: app.frame.step)
    assert np.array_equal(app.frame.colours, looked_up.colours)
    app.press("Left")
    assert app.frame.f == looked_up.f


def test_the_slider_works_in_mid_run(app):
    for _ in drag(app, app.window.slider_bar.slider, [0.5, 0.7, 0.9]):
        pass
    app.settle()
    t = app.state.inputs.problem.scale
    step = pv.solve(scaled(pv.lattice("square", 6, seed=305), t), order="rows").step(21)
    assert t > 1 and app.frame.position == 124
    assert app.frame.step.shrunk.b(app.frame.step.merging) == step.b


def test_a_handle_that_is_let_go_close_to_1_comes_to_rest_on_its_mark(app):
    slider = app.window.slider_bar.slider
    for _ in drag(app, slider, [0.7, 0.6, 0.51]):
        pass
    assert app.state.inputs.problem.scale == 1 and 2 * slider.value() == slider.maximum()


def test_keys_visit_breakpoints_and_the_critical_point(app):
    phases(app, size=12)
    breakpoints = pv.hierarchy(pv.lattice("square", 12, seed=305)).breakpoints
    app.type(app.window.slider_bar.field, "0")
    for t in breakpoints:
        app.press(".")
        field = app.window.slider_bar.field
        assert Fraction(field.toolTip().split()[-1] if "≈" in field.text() else field.text()) == t
    app.press(",")
    assert app.state.inputs.problem.scale == breakpoints[-2]
    app.press("C", "Ctrl+Right", "Ctrl+Down")
    assert app.window.slider_bar.field.text() == "0.991"
    app.type(app.window.slider_bar.field, "-1")
    assert "negative" in app.window.banner.label.text()


def test_from_anywhere_the_keys_go_to_the_nearest_breakpoint_on_their_side(app):
    phases(app)
    breakpoints = pv.hierarchy(pv.lattice("square", 6, seed=305)).breakpoints
    between = [(low + high) / 2 for low, high in itertools.pairwise(breakpoints)]
    for start in [Fraction(0), *breakpoints, *between, Fraction(9)]:
        below = max((t for t in breakpoints if t < start), default=start)
        above = min((t for t in breakpoints if t > start), default=start)
        for command, expected in (("previous-breakpoint", below), ("next-breakpoint", above)):
            app.window.slider.move_to(start)
            app.window.commands[command].trigger()
            assert app.state.inputs.problem.scale == expected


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


def pixel_of(view, *values):
    view.grab()
    return QPoint(*view.plots[0].project(np.array(values)).round().astype(int).tolist())


def test_a_click_in_a_plot_moves_the_slider_and_a_zoom_ends_with_its_sample(app):
    plots = phases(app, size=12).plots
    app.click(plots, pixel_of(plots, 1.15, 1.1))
    app.settle()
    assert float(app.window.slider_bar.field.text()) == pytest.approx(1.15, abs=0.01)
    plots.zoom_by(20)
    plots.grab()
    assert np.ptp(plots.plots[0].spans[0]) < 0.1
    phases(app, seed=2)
    plots.grab()
    assert plots.plots[0].spans[0] == app.state.curve_finder.lookup.curves.lively_span


def test_the_point_in_the_phase_diagram_is_the_model(app):
    diagram = phases(app, size=12).diagram
    assert app.window.slider_bar.slider.width() > 0.6 * app.window.width()
    assert not app.window.playback_bar.isVisible() and app.window.lattice.width() > 600
    wait_for_the_whole_map(app, diagram)
    assert "exact" in app.text(diagram)
    assert {"bond disorder", "not magnetised", "magnetised"} <= {*app.texts(diagram)}
    QTest.mousePress(diagram.viewport(), LEFT, pos=pixel_of(diagram, 1, 0.6))
    QTest.mouseMove(diagram.viewport(), pixel_of(diagram, 1.2, 0.25))
    QTest.mouseRelease(diagram.viewport(), LEFT, pos=pixel_of(diagram, 1.2, 0.25))
    app.settle()
    recipe = app.frame.problem.recipe
    assert (recipe.w1, recipe.w2) == pytest.approx((0.45, 0.75), abs=0.002)
    assert app.colour_at(diagram, pixel_of(diagram, 1.2, 0.25)) == app.state.appearance.theme.cut
    app.press("J")
    app.wait(lambda: "Joining map" in app.texts(app.window.lattice))


def test_one_key_goes_to_any_transition(app, tmp_path):
    app.choose(app.window.sidebar.sample.choices["lattice"], "honeycomb")
    app.set(size=40)
    app.press("2", "C")
    app.wait(
        lambda: app.state.solver.up_to_date and app.state.inputs.problem.scale != Fraction(135, 100)
    )
    assert app.frame.crossing and 0.1 < app.frame.largest / 3200 < 0.8
    nx.write_edgelist(nx.ring_of_cliques(4, 5), tmp_path / "ring.txt", data=False)
    app.window.open(tmp_path / "ring.txt")
    app.wait(app.window.banner.offer.isVisible)
    assert quotes(app.window.banner.label.text(), 0.4, 0.75)
    app.click(app.window.banner.offer)
    app.press("End")
    assert app.frame.clusters == 4


def test_pinned_curves_stay_beside_those_of_a_clean_lattice(app):
    page = phases(app, size=16)
    app.choose(app.window.sidebar.sample.choices["periodic"], "periodic")
    app.wait(page.pin.isEnabled)
    app.click(page.pin)
    list(drag(app, app.window.sidebar.sample.disorder, [0.6, 0]))
    app.settle()
    app.wait(page.pin.isEnabled)
    pinned, clean = (trace.points["energy"][1] for trace in (*page.plots.pins, page.plots.trace))
    assert len(set(pinned)) > 5 and set(clean) == {0, 1}
    assert [text for text in app.texts(page.plots) if text.startswith("L=")] == [
        "L=16, 0.5:0.5, seed 305, periodic",
        "L=16, 0.2:0.8, seed 305, periodic",
    ]


@pytest.mark.parametrize("kind", ["triangular", "honeycomb", "cubic"])
@pytest.mark.parametrize("size", [4, 48])
def test_other_lattices_are_drawn_where_their_sites_are(app, kind, size):
    app.choose(app.window.sidebar.sample.choices["lattice"], kind)
    app.set(size=size)
    app.press("End")
    assert app.window.slider_bar.transition.text() == "First span" and app.frame.clusters > 1
    site = size + 2
    if kind == "cubic":
        app.window.slices.slider.setValue(2)
        app.settle()
        site += 2 * size**2
    app.hover(app.window.lattice, app.place_of(site))
    assert app.state.pointer.hover.sites == (site,)


def test_a_scan_collapses_by_hand(app):
    app.press("3")
    page, experiment_runner = app.window.pages["samples"], app.window.experiment_runner
    report = page.report
    app.open_tab("Your own model")
    page.sizes.setText("6, 12")
    page.samples.setText("40")
    page.scan.setChecked(True)
    app.click(page.start)
    app.wait(lambda: not experiment_runner.busy)
    assert quotes(report.context.text(), 80, 80) and "Critical point" in report.result.text()
    assert [report.table.item(1, column).text() for column in (0, 1)] == ["12", "40"]
    report.collapse.nu.setValue(report.collapse.nu.maximum())
    assert "L^(1/2.50)" in app.text(report.plots) and "wraps" in app.text(report.plots)
    assert report.isVisible()
    app.open_tab("Experiments")
    assert page.cards["dimension"].isVisible()


@pytest.mark.own_processes
def test_a_long_run_can_be_stopped(app):
    app.press("3")
    page, experiment_runner = app.window.pages["samples"], app.window.experiment_runner
    report, other_processes = page.report, set(multiprocessing.active_children())
    app.click(page.cards["dimension"].start)
    app.wait(lambda: experiment_runner.report.charts)
    assert "Published: d = " in report.context.text() and not report.collapse.isVisible()
    app.click(page.cancel)
    app.wait(lambda: set(multiprocessing.active_children()) <= other_processes)
    assert experiment_runner.report.charts and "7,200 of" not in report.context.text()


def test_a_drag_of_the_disorder_shows_exact_results_and_then_their_steps(app):
    app.set(size=40)
    app.press("2")
    app.state.pointer.set_dragging(True)
    app.window.sidebar.sample.disorder.setValue(30)
    app.wait(lambda: app.state.solver.up_to_date)
    preview = app.frame
    assert preview.step is None
    app.state.pointer.set_dragging(False)
    app.wait(lambda: app.frame.step)
    for name in ("problem", "f", "clusters", "largest", "crossing"):
        assert getattr(app.frame, name) == getattr(preview, name)


def test_the_map_and_the_caption_agree_at_the_top_edge(app):
    app.choose(app.window.sidebar.sample.choices["periodic"], "periodic")
    page = phases(app, size=64, seed=3, w1=0, w2="1.2")
    wait_for_the_whole_map(app, page.diagram)
    assert "percolation" in app.text(page.diagram) and "none" in app.text(page.diagram)
    assert crossing_text(app.frame.graph, "") in app.text(page.plots) and "percolation" in app.text(
        page.plots
    )
    assert "your lattice" not in app.text(page.diagram)


def test_the_map_says_where_a_larger_lattice_differs_from_its_own(app):
    page = phases(app, size=80)
    wait_for_the_whole_map(app, page.diagram)
    curves = app.state.curve_finder.lookup.curves
    own, on_map = curves.edges[curves.crossing_level], page.diagram.finder.diagram.rows[36].crossing
    app.type(app.window.slider_bar.field, f"{(own + on_map) / 2:.7f}")
    assert f"but on your lattice {'one' if own < on_map else 'none'} spans" in app.text(
        page.diagram
    )


def test_each_card_shows_what_it_will_measure(app):
    cards = app.window.pages["samples"].cards
    assert not any(card.picture.preview for card in cards.values())
    app.press("3")
    app.wait(lambda: all(card.picture.preview for card in cards.values()))
    for card in cards.values():
        assert card.picture.preview.title in app.texts(card.picture)
    assert {"clean", "two weights", "a range"} <= {*app.texts(cards["latent-heat"].picture)}
