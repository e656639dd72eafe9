import threading
from fractions import Fraction

import pytest
from driver import LEFT
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import pottsviz as pv
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END, Stage, position_of
from pottsviz.ui.common.dialogs import Answer
from pottsviz.ui.common.widget_style import use_own_style
from pottsviz.ui.lattice.lattice_view import OUT_OF_DATE
from pottsviz.ui.worker import Worker


def test_every_control_reaches_the_solver(app):
    model = app.window.sidebar.sample
    app.set(size=9, w1="1/6", w2="0.75", p="0.4", seed=12)
    app.choose(model.choices["periodic"], "periodic")
    app.choose(model.ties, "coarsest")
    app.choose(model.order, "blocks")
    for disorder in ("bimodal", "uniform"):
        app.choose(model.choices["disorder"], disorder)
        app.press("End")
        graph = pv.lattice(
            "square", 9, w1="1/6", w2="3/4", p=0.4, seed=12, periodic=True, disorder=disorder
        )
        solution = pv.solve(graph, "coarsest", order="blocks")
        assert app.frame.f == solution.value
        assert app.state.solver.run.history.order.tolist() == solution.order.tolist()
        assert app.window.sidebar.readouts.clusters.text() == str(solution.labels.max() + 1)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("size", "0", "from 1 to 4096"),
        ("size", "99999", "from 1 to 4096"),
        ("w1", "nan", "finite"),
        ("w2", "1/0", "divides by zero"),
        ("w1", "1e99999999", "exponent"),
        ("p", "2", "probability"),
        ("seed", "<b>x</b>", "'<b>x</b>'"),
    ],
)
def test_bad_input_leaves_the_picture(app, name, text, message):
    frame, field = app.frame, app.window.sidebar.sample.fields[name]
    before = field.text()
    app.type(field, text)
    assert app.window.banner.isVisible() and message in app.window.banner.label.text()
    assert (app.frame, field.text()) == (frame, before)
    app.set(seed=2)
    assert not app.window.banner.isVisible()


@pytest.mark.parametrize("size", [1, 2, 3])
@pytest.mark.parametrize(
    ("w1", "w2"), [("0", "0"), ("-1", "1"), ("1e300", "1/7"), ("1e-300", "0.9")]
)
def test_odd_models_draw_at_every_stage(app, size, w1, w2):
    app.choose(app.window.sidebar.sample.choices["periodic"], "periodic")
    app.set(size=size, w1=w1, w2=w2)
    last_step = [position_of(size**2 - 1, stage) for stage in (Stage.BUILD, Stage.CUT)]
    for position in [*(position_of(stage % size**2, stage) for stage in range(6)), *last_step, END]:
        app.state.inputs.go_to(position)
        app.window.grab()
        assert "u" in app.window.pages["steps"].network.canvas.texts


def test_the_old_picture_is_marked_until_the_newest_request_is_solved(app, monkeypatch):
    started, solve = threading.Event(), Problem.solve

    def endless_at_seven(problem, sample, progress):
        while problem.source.size == 7:
            started.set()
            progress(0.5)
        return solve(problem, sample, progress)

    monkeypatch.setattr(Problem, "solve", endless_at_seven)
    app.type(app.window.sidebar.sample.fields["size"], "7", wait=False)
    app.wait(started.is_set)
    assert OUT_OF_DATE in app.text(app.window.lattice)
    app.set(size=5)
    assert app.frame.graph.n_sites == 25
    assert OUT_OF_DATE not in app.text(app.window.lattice)


def test_a_failure_in_the_background_goes_back_to_the_last_problem(app):
    good = app.state.inputs.problem
    app.state.inputs.request(Problem(good.source, scale=Fraction(10**19 + 1, 10**19)))
    app.wait(app.window.banner.isVisible)
    assert "64-bit" in app.window.banner.label.text()
    assert app.state.inputs.problem == good and app.state.solver.up_to_date


def test_a_worker_skips_to_the_newest_job(app):
    worker, results, release = Worker(app.window), [], threading.Event()
    worker.submit(lambda _: release.wait() and "first", results.append, results.append)
    for name in ("second", "third"):
        worker.submit(lambda _, name=name: name, results.append, results.append)
    release.set()
    app.wait(lambda: not worker.busy)
    assert results == ["third"]


def test_each_change_is_one_step_of_undo_and_a_drag_is_one_too(app):
    problems = [app.state.inputs.problem]

    def drag():
        slider = app.window.slider_bar.slider
        QTest.mousePress(slider, LEFT, pos=QPoint(30, 5))
        for x in (60, 90, 150):
            QTest.mouseMove(slider, QPoint(x, 5))
        QTest.mouseRelease(slider, LEFT, pos=QPoint(150, 5))

    for change in (
        lambda: app.set(size=5),
        lambda: app.window.clicks.set_weight(3, "2"),
        lambda: app.set(w1="0.3"),
        lambda: app.set(seed=9),
        drag,
        lambda: app.choose(app.window.sidebar.sample.ties, "coarsest"),
    ):
        change()
        app.settle()
        problems.append(app.state.inputs.problem)
    app.answer_with(Answer.Discard)
    app.press("W")
    app.activate()
    app.press("1")  # a fallback lattice leaves no trace
    for key, expected in (("Ctrl+Z", problems[-2::-1]), ("Ctrl+Y", problems[1:])):
        assert [app.press(key) or app.frame.problem for _ in expected] == expected


def test_tab_reaches_the_same_controls_as_on_a_mac(app):
    hints = QApplication.styleHints()
    hints.setTabFocusBehavior(Qt.TabFocusBehavior.TabFocusTextControls)
    use_own_style(app.window)
    app.window.sidebar.sample.more.click()
    reached = {app.press("Tab") or QApplication.focusWidget() for _ in range(45)}
    assert {
        app.window.playback_bar.timeline,
        app.window.sidebar.sample.ties,
        app.window.sidebar.sample.new,
    } <= reached


def test_every_command_has_a_key_that_needs_no_altgr(app):
    for action in filter(QAction.shortcuts, app.window.commands.values()):
        assert not set(action.shortcut().toString()) & set("[]{}\\|@#~"), action.text()
