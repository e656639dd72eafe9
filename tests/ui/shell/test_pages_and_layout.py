import re
from fractions import Fraction

import pytest
from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QDialog,
    QScrollBar,
    QTextBrowser,
    QWidget,
)
from reading import quotes
from reference import bonds_of, graph_of

import pottsviz as pv
from pottsviz.cli import main
from pottsviz.drawing.core.theme import DARK
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.proofs.diagrams_page import TOO_LARGE, OwnDiagram
from pottsviz.scene.steps.flow_page import flow_of
from pottsviz.scene.steps.page import Prediction, is_guessing
from pottsviz.ui.lattice.bond_editor import BondEditor
from pottsviz.ui.shell.page_stack import WIDGETS
from pottsviz.ui.shell.window import Window


def edit(app, text):
    editor = QApplication.activePopupWidget()
    assert isinstance(editor, BondEditor)
    QTest.keyClicks(editor.field, text)
    QTest.keyClick(editor.field, Qt.Key.Key_Return)
    if editor.isVisible():  # the weight was refused
        QTest.keyClick(editor.field, Qt.Key.Key_Escape)
    app.activate()
    app.settle()


def test_clicked_bonds_make_a_set_with_its_numbers(app):
    app.set(seed=18)
    app.press("W")
    page = app.window.pages["diagrams"]
    assert quotes(app.text(page.view), 4096) and "q = 2" in app.text(page.view)
    for bond in [(0, 1), (1, 4), (3, 4)]:
        app.click(app.window.lattice, app.place_of(*bond))
    stages = app.text(app.window.stages)
    assert all(words in stages for words in ("c(A) = 6", "w(A) = 2.4", "f(A) = 8.4", "f* = 9.2"))
    assert quotes(stages, 9.2, 0.8)
    app.click(page.view, app.find(page.view, "f = c + w = 6 + 3.2"))
    assert app.state.inputs.options.of(OwnDiagram).bond_set == (
        0,
        2,
        6,
        7,
    ) and "A is optimal" in app.text(app.window.stages)
    page.q.slider.setValue(page.q.slider.maximum())
    assert any(quotes(text, 9.2, 1, 99.9) for text in app.texts(page.view))
    app.set(size=5)
    assert app.text(page.view).endswith(TOO_LARGE)


@pytest.mark.parametrize("ties", ["finest", "coarsest"])
def test_a_cut_is_walked_forwards_and_back(app, ties):
    app.choose(app.window.sidebar.sample.ties, ties)
    app.press("I")
    page, seen = app.window.pages["flow"], []
    for _ in flow_of(app.frame).operations:
        seen.append([app.text(view) for view in (app.window.stages, page.network, page.heights)])
        app.press("Right")
    assert quotes(seen[-1][0], 1, 1) and "b(W) + K + 1 = −0.4 + 0.4 + 1 = 1" in seen[-1][0]
    assert "0.2/0.2" in seen[-3][1] and "+2" in seen[1][2]
    for earlier in reversed(seen):
        assert [
            app.text(view) for view in (app.window.stages, page.network, page.heights)
        ] == earlier
        app.press("Left")
    app.press("End", "Shift+Right")
    assert (app.frame.sites_added, flow_of(app.frame).index) == (22, 0)
    app.press("I")
    assert flow_of(app.frame) is None and app.frame.stage == Stage.CUT


def test_operations_are_exported(qapp, tmp_path):
    model = ["--size", "3", "--seed", "18", "--pixels", "400x240"]
    assert (
        main(["frames", *model, "--detail", "operation", "--steps", "5:5", "-o", str(tmp_path)])
        == 0
    )
    assert len({file.read_bytes() for file in tmp_path.iterdir()}) == 36


def test_an_edit_changes_the_optimum_and_can_be_undone(app):
    app.press("End")
    app.type(app.window.slider_bar.field, "1.1")
    before = app.frame.f
    app.click(app.window.lattice, app.place_of(0, 1))
    edit(app, "5/3")
    _, *rest = bonds_of(pv.lattice("square", 6, w1="0.22", w2="0.88", seed=305))
    after = pv.solve(graph_of(36, [(0, 1, Fraction(5, 3)), *rest])).value
    assert app.frame.f == after != before
    app.press("Ctrl+Z")
    assert app.frame.f == before
    app.press("Ctrl+Y")
    assert app.frame.f == after
    app.click(app.window.lattice, app.place_of(1, 2))
    edit(app, "nan")
    assert "finite" in app.window.banner.label.text() and app.frame.f == after


def test_chosen_sites_come_next_and_change_no_result(app):
    for step, site in enumerate((35, 28), 22):
        app.click(app.window.lattice, app.place_of(site))
        app.settle()
        assert (app.frame.sites_added, app.frame.step.site) == (step, site)
    app.press("End")
    assert app.frame.same_without_picks and "same" in app.text(app.window.stages)


def test_predictions_are_judged_before_the_cut_is_given_away(app):
    shrunk, stages = app.window.pages["steps"].shrunk, app.window.stages
    app.press("P")
    assert "minimum cut" not in app.text(app.window.pages["steps"].network)
    app.click(shrunk, app.find(shrunk, "node P"))
    assert re.search(r"your cut = [\d. +]+ = 1.6 ", app.text(app.window.pages["steps"].network))
    assert "W = {u, P}" in app.text(stages) and "b(W) = 2 − 1 − 0.8 = 0.2" in app.text(stages)
    app.press("Right")
    assert quotes(app.text(stages), 0.2, 0.6, -0.4)
    app.press("Left")
    for site in (18, 19):
        app.click(app.window.lattice, app.place_of(site))
    app.press("Right")
    assert "Right: your W = {u, P, V, X}" in app.text(stages)
    app.press("M")
    assert is_guessing(app.frame) and app.state.inputs.options.of(Prediction).guess == ()


def test_any_minimiser_is_a_right_prediction(app):
    app.set(size=2, w1="3/4", w2="3/4")
    app.press("End", "P")
    for site in (0, 1, 2):
        app.click(app.window.lattice, app.place_of(site))
    app.press("Right")
    assert "Right" in app.text(app.window.stages) and "ties with {u}" in app.text(app.window.stages)


def test_a_bond_can_be_edited_with_keys_alone(app):
    app.window.sidebar.sample.fields["size"].setFocus()
    for _ in range(30):
        if not app.window.lattice.hasFocus():
            app.press("Tab")
    app.window.grab()
    for _ in range(4):
        if app.state.pointer.hover is None or app.state.pointer.hover.bond is None:
            app.press("Left")
    bond = app.state.pointer.hover.bond
    assert app.frame.position == 124
    app.press("Return")
    edit(app, "2")
    assert app.state.inputs.problem.edits == ((bond, 2),)


def test_every_control_has_a_name_and_takes_the_keyboard(app):
    for page in WIDGETS:
        app.window.pages[page]
    app.press("6")
    for widget in app.window.centralWidget().findChildren(QWidget):
        if widget.inherits("QTableCornerButton"):  # Qt's own, and unnamed in older versions
            continue
        if widget in (app.window.banner.offer, app.window.offer.offer):  # named by each message
            continue
        if isinstance(widget, QAbstractButton) and not widget.objectName():
            assert widget.focusPolicy() & Qt.FocusPolicy.TabFocus and (
                widget.text() or widget.accessibleName()
            )
        elif widget.focusPolicy() & Qt.FocusPolicy.TabFocus and widget.window() is app.window:
            part_of_another = (
                widget.objectName() or widget.focusProxy() or isinstance(widget, QScrollBar)
            )
            assert widget.accessibleName() or part_of_another, widget
    keys = [key.toString() for action in app.window.commands.values() for key in action.shortcuts()]
    assert len(keys) == len(set(keys))
    app.press("F1")
    listing = app.window.findChild(QDialog).findChild(QTextBrowser).toPlainText()
    assert "Next merge" in listing and "Lecture hall" in listing


def test_the_lecture_hall_has_large_type(app):
    usual = app.window.stages.em
    app.press("F11")
    assert (
        app.window.isFullScreen()
        and app.window.stages.em > 1.2 * usual
        and not app.window.sidebar.isVisible()
    )
    assert app.window.sidebar.readouts.value.font().pixelSize() > usual
    app.activate()
    app.press("S")
    assert app.window.sidebar.sample.isVisible()
    app.press("Right", "Esc")
    assert (
        app.frame.position == 125
        and app.window.stages.em == usual
        and app.window.sidebar.sample.isVisible()
    )


def test_theme_and_layout_are_remembered_until_reset(app, monkeypatch):
    monkeypatch.setattr(
        "pottsviz.ui.shell.panel_layout._ROOMY", QSize()
    )  # the test's screen is small
    app.press("D")
    assert app.colour_at(app.window.lattice, QPoint(2, 2)) == DARK.paper
    steps = app.window.pages["steps"]
    steps.setSizes([500, 200])
    app.window.close()
    second = Window()
    second.panel_layout.show()
    second.grab()
    upper, lower = second.pages["steps"].sizes()
    assert second.state.appearance.theme is DARK and upper > 2 * lower
    second.commands["reset"].trigger()
    upper, lower = second.pages["steps"].sizes()
    assert upper < lower
    second.deleteLater()


def test_pages_about_the_result_give_back_the_step_and_the_lattice(app):
    own = app.state.inputs.problem
    for key in ("2", "W"):
        app.press(key)
        assert app.frame.stage == Stage.DONE
        app.press("1")
        assert (app.frame.problem, app.frame.position) == (own, 124)


def test_another_lattice_is_not_saved_over_a_scene(app, tmp_path):
    app.answer_with_file(tmp_path / "mine.json")
    app.press("Ctrl+S")
    app.activate()
    app.press("W")
    assert app.window.document.path is None
    app.press("1")
    assert app.window.document.path == tmp_path / "mine.json"


def test_a_new_lattice_does_not_give_a_prediction_away(app):
    app.press("P")
    for size in (8, 64):
        app.set(size=size)
        assert is_guessing(app.frame)


def test_turning_to_a_page_leaves_the_keys_with_the_window(app):
    app.click(app.window.pages["steps"].shrunk, QPoint(3, 3))
    app.press("3", "1")
    assert (app.state.inputs.options.page, app.window.pages["samples"].sizes.text()) == (
        "steps",
        "16, 32, 64",
    )
