"""The page Practise, and the dialog that prints homework."""

import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest
from near_misses import near_misses
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from reading import quotes

from pottsviz.cli import main
from pottsviz.scene.exercises.exercise import EVERY_W, NODE_NAMES
from pottsviz.scene.exercises.figures import optimum_figure
from pottsviz.scene.exercises.frames import StepFrames
from pottsviz.scene.exercises.generator import generate_exercises
from pottsviz.ui.common.dialogs import Answer
from pottsviz.ui.exercises.homework_dialog import HomeworkDialog


@pytest.fixture
def practice(app, monkeypatch):
    """The page on sheet 1 of seed 7, which has a tie."""
    monkeypatch.setattr(random, "choice", lambda seeds: 7)
    app.press("Shift+P")
    return app.window.pages["practice"]


def keys(text):
    """Type at whatever has the keyboard."""
    special = {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}
    for letter in text:
        QTest.keyClick(QApplication.focusWidget(), special.get(letter, letter))


def press(sequence):
    QTest.keySequence(QApplication.focusWidget(), QKeySequence(sequence))


def answer(practice, tenths):
    best = practice.attempt.exercise.shrunk.minimisers[0]
    for node, box in practice.form.boxes.items():
        box.setChecked(node in best)
    for field, number in zip(practice.form.fields, tenths, strict=True):
        field.setText(f"{number}/10")
    practice.check.click()


def drawn(*pictures):
    shown = [picture for picture in pictures if picture.isVisible()]
    QApplication.processEvents()
    for picture in shown:
        picture.grab()
    return " ".join(text for picture in shown for text in picture.texts)


def shows_the_reply_to(practice, label):
    (blank,) = (blank for blank in practice.attempt.question.blanks if blank.label == label)
    return blank.reply.figure.title in drawn(*practice.reasons)


def test_a_student_works_through_a_sheet_by_keyboard_and_each_mistake_gets_its_picture(practice):
    practice.next.click()  # to sheet 2, which was worked out from its picture
    keys("6\n")
    assert "loop" in practice.reply.text() and shows_the_reply_to(practice, "f(B)")
    keys("7,0\n" + ".4\t.4\t.2\t.8\t.6\t.8\t\t\t\t.2\n")
    assert [mark.text() for mark in practice.form.marks].count("✗") == 1
    assert shows_the_reply_to(practice, "u–F")
    assert "1.4" not in drawn(practice.shrunk)
    keys("1 2/5\n")
    assert "1.4" in drawn(practice.shrunk) and not drawn(*practice.reasons)
    keys("2.4\t.9\t1/2\t.6\t.8\t1.2\n")
    assert "whole weight" in practice.reply.text() and shows_the_reply_to(practice, "p(u)")
    keys("1.2\n")
    assert shows_the_reply_to(practice, "K") and "K =" not in drawn(*practice.reasons)
    keys("2e-1\n" + "\t\t \t \n")
    assert "{u, E, F}" in drawn(*practice.reasons) and "b = 0.2" in drawn(*practice.reasons)
    keys("\t\t \t\t-.4\t.6\n")
    assert "K is missing" in practice.reply.text() and shows_the_reply_to(practice, "cut")
    keys("4/5\n" + "8.8\n")
    assert shows_the_reply_to(practice, "f*")
    keys("9.2\n")
    assert quotes(practice.question.text(), 0, 5)
    keys("\n")
    assert practice.attempt.exercise.number == 3 and not practice.results.text()


def test_a_student_who_is_always_right_sees_the_network_and_the_optimum(practice):
    for number, question in enumerate(practice.attempt.questions, 1):
        assert ("Network N(H, w)" in drawn(*practice.reasons)) == (number >= 4)
        answer(practice, [blank.answer for blank in question.blanks])
    assert optimum_figure(practice.attempt.exercise, practice.attempt.merged).title in drawn(
        *practice.reasons
    )
    assert quotes(practice.question.text(), 5, 5)
    assert " − " not in practice.question.text()  # where a line could end


def test_the_picture_for_a_wrong_number_leaves_the_sum_to_the_student(practice):
    for question in practice.attempt.questions:
        right = [blank.answer for blank in question.blanks]
        for place in range(len(right)):
            answer(practice, [*right[:place], 777, *right[place + 1 :]])
            picture = drawn(*practice.reasons)
            assert picture and not re.search(r"= −?\d", picture)
        answer(practice, right)


def test_a_near_miss_is_wrong(practice):
    for _, index, question, best, texts, wrong in near_misses(1, 7):
        while len(practice.attempt.results) < index:
            practice.show_answer.click()
        for node, box in practice.form.boxes.items():
            box.setChecked(node in best)
        for field, text in zip(practice.form.fields, texts, strict=True):
            field.setText(text)
        practice.check.click()
        assert practice.attempt.question.title == question.title
        assert [mark.text() for mark in practice.form.marks].index("✗") == wrong


@pytest.mark.parametrize("which", [0, 1])
def test_either_side_of_a_tie_is_right(practice, which):
    shrunk = practice.attempt.exercise.shrunk
    for _ in range(3):
        practice.show_answer.click()
    for node in shrunk.minimisers[which][1:]:
        practice.form.boxes[node].click()
    practice.form.fields[0].setFocus()
    keys(f"{shrunk.b}/10\t{shrunk.cut}/10\n")
    assert (
        len(practice.attempt.results) == 4 and practice.attempt.merged == shrunk.minimisers[which]
    )


def test_the_users_scene_is_untouched_and_the_problem_waits(app, practice):
    app.state.inputs.request(replace(app.state.inputs.problem, edits=((0, Fraction(3)),)))
    app.settle()
    scene, frame = app.window.document.scene(), app.frame
    practice.show_answer.click()
    practice.check.setFocus()
    for key in ("End", "M", "C", "Ctrl+B", "P", "Ctrl+Z", "Esc", "1"):
        press(key)
    assert not practice.isVisible()
    assert app.window.document.scene() == scene and app.frame is frame
    assert app.window.document.unsaved and app.window.document.history.past
    app.press("Shift+P")
    assert practice.isVisible() and practice.title.text().startswith("2 of 5")


def test_an_open_question_follows_the_theme(app, practice):
    for _ in range(3):
        practice.show_answer.click()
    app.window.commands["dark"].trigger()
    QApplication.processEvents()
    for control in practice.form.controls:
        assert control.palette().text().color().name() == app.state.appearance.theme.ink


def test_the_lessons_pictures_have_the_sheets_letters_and_numbers():
    for exercise in generate_exercises(24, 5):
        frames, shrunk = StepFrames(exercise), exercise.shrunk
        names, network = frames.shrunk.nodes.names, frames.network.network
        assert [network.p(names.index(name)) * 10 for name in NODE_NAMES] == [
            shrunk.p(node) for node in range(len(names))
        ]
        for nodes in EVERY_W:
            members = frames.choosing(nodes).part.members
            assert network.shrunk.b(members) * 10 == shrunk.price(nodes)
            arcs = shrunk.arcs_leaving(nodes)
            assert network.cut_capacity(members) * 10 == sum(arc.capacity for arc in arcs)


def dialog_for(app, ending, count):
    app.press("6")
    app.click(app.window.header.homework)
    dialog = app.window.findChild(HomeworkDialog)
    dialog.format.mirror(ending)
    dialog.count.setText(count)
    dialog.seed.setText("7")
    return dialog


def test_the_dialog_makes_the_page_that_the_command_makes(app, tmp_path):
    dialog = dialog_for(app, ".html", "501")
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert "from 1 to 500" in dialog.complaint.text()
    dialog.count.setText("3")
    app.answer_with_file(tmp_path / "menu.html")
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    app.wait(lambda: "Wrote 3 sheets" in app.window.banner.label.text())
    main(["exercises", "--count", "3", "--seed", "7", "-o", str(tmp_path / "command.html")])
    assert (tmp_path / "menu.html").read_bytes() == (tmp_path / "command.html").read_bytes()


def test_the_dialog_makes_sheets_and_asks_before_it_replaces_other_solutions(app, tmp_path):
    solutions = tmp_path / "a-solutions.pdf"
    solutions.write_text("mine")
    dialog = dialog_for(app, ".pdf", "2")
    for answer in (Answer.No, Answer.Yes):
        assert solutions.read_text() == "mine" and not app.window.exporter.worker.busy
        app.answer_with_file(tmp_path / "a.pdf")
        app.answer_with(answer)
        QTest.keyClick(dialog, Qt.Key.Key_Return)
    app.wait(lambda: "Wrote 2 sheets" in app.window.banner.label.text())
    assert [len(PdfReader(path).pages) for path in tmp_path.iterdir()] == [2, 2]
