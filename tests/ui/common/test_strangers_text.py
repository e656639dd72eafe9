"""What lessons, scenes and graphs say is shown as text, loads nothing and cannot stall the window."""

import json
import sys

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt, QUrl
from PySide6.QtGui import QColor, QFont, QHelpEvent, QImage, QTextCursor, QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QMenu, QToolTip

from pottsviz.ui.common.settings import remember_file
from pottsviz.ui.lessons import formulas
from pottsviz.ui.lessons.typeset import typeset

IMAGE = "\ufffc"  # what an image is in a document's plain text
MAGENTA = QColor("#ff00ff")


@pytest.fixture
def picture(tmp_path):
    image = QImage(60, 60, QImage.Format.Format_RGB32)
    image.fill(MAGENTA)
    assert image.save(str(tmp_path / "mine.png"))
    return (tmp_path / "mine.png").as_posix()


def shows_the_picture(widget):
    image = widget.grab().toImage()
    spots = ((x, y) for x in range(0, image.width(), 9) for y in range(0, image.height(), 9))
    return any(image.pixelColor(x, y) == MAGENTA for x, y in spots)


def open_lesson(app, folder, text, title="A lesson"):
    (folder / "mine.toml").write_text(
        f'format = "pottsviz-lesson"\nversion = 2\ntitle = {json.dumps(title)}\n'
        f"[[pages]]\ntext = {json.dumps(text, ensure_ascii=False)}\n",
        encoding="utf-8",
    )
    app.window.open(folder / "mine.toml")
    app.wait(lambda: app.window.lesson_runner.words.text)
    return app.window.lesson.text


def first_letter(browser):
    return browser.cursorRect(QTextCursor(browser.document())).center() + QPoint(4, 0)


def document_of(markdown):
    document, font = QTextDocument(), QFont()
    font.setPixelSize(16)
    document.setDefaultFont(font)
    assert any(typeset(document, markdown, "#000000", 1, 300) for _ in range(50))
    return document


def shown(markdown):
    return document_of(markdown).toPlainText()


@pytest.mark.parametrize(
    "markup", ['[a link](x "{}")', "$x {}$", '[a link][1]\n\n[1]: x "{}"', '# [a link](x "{}")']
)
def test_a_tooltip_is_text(app, tmp_path, markup):
    tag = "<img src='mine.png'>"
    browser = open_lesson(app, tmp_path, markup.format(tag))
    at = first_letter(browser)
    pointing = QHelpEvent(QEvent.Type.ToolTip, at, browser.mapToGlobal(at))
    QApplication.sendEvent(browser.viewport(), pointing)
    tip = QTextDocument()
    tip.setHtml(QToolTip.text())
    QToolTip.hideText()
    assert tag in tip.toPlainText()


def test_an_image_gives_way_to_its_description_and_html_stays_as_written(app, tmp_path, picture):
    tag = f"<img src='{picture}'>"
    browser = open_lesson(app, tmp_path, f'é😀 ![a cat]({picture} "{tag}") and {tag}', tag)
    assert browser.toPlainText() == f"é😀 a cat and {tag}"
    assert not shows_the_picture(app.window)


def test_the_lessons_text_loads_no_file_even_if_an_image_gets_into_it(app, tmp_path, picture):
    browser = open_lesson(app, tmp_path, "Some text")
    for name in (picture, QUrl.fromLocalFile(picture).toString()):
        browser.textCursor().insertImage(name)
    assert not shows_the_picture(browser)


def test_a_click_on_a_link_goes_nowhere(app, tmp_path):
    (tmp_path / "other.txt").write_text("Something else")
    address = QUrl.fromLocalFile(tmp_path / "other.txt")
    browser = open_lesson(app, tmp_path, f"[a link](<{address.toString()}>)")
    clicked = []
    browser.anchorClicked.connect(clicked.append)
    QTest.mouseClick(browser.viewport(), Qt.MouseButton.LeftButton, pos=first_letter(browser))
    assert clicked == [address]
    assert browser.source().isEmpty() and browser.toPlainText() == "a link"


def test_no_label_guesses_whether_a_name_is_markup(app, tmp_path, picture):
    tag = f"<img src='{picture}'>"
    graph = {"sites": 2, "bonds": [[0, 1]], "weights": [2], "denominator": 1, "names": [tag, "b"]}
    scene = {"format": "pottsviz-scene", "version": 2, "name": tag, "graph": graph}
    (tmp_path / "scene.json").write_text(json.dumps(scene))
    app.window.open(tmp_path / "scene.json")
    app.wait(lambda: app.frame.graph.n_sites == 2)
    app.hover(app.window.lattice, app.place_of(0))
    assert "<img src=" in app.text(app.window.lattice)
    app.state.messages.noticed.emit(tag)
    labels = [each for each in app.window.findChildren(QLabel) if tag in each.text()]
    assert {label.textFormat() for label in labels} == {Qt.TextFormat.PlainText}
    assert not shows_the_picture(app.window)


def test_long_or_many_lines_do_not_stretch_the_window(app, tmp_path):
    size = app.window.size()
    open_lesson(app, tmp_path, "Some text", "a\n" * 100)
    for message in ("w" * 500, "a\n" * 200):
        app.state.messages.noticed.emit(message)
        app.qtbot.wait(20)
        assert app.window.size() == size


def test_a_files_name_is_kept_in_the_title_and_the_menu(app, tmp_path):
    app.window.document.path = tmp_path / "a[*]b.json"
    app.state.inputs.problem_changed.emit()
    assert app.window.windowHandle().title() == "a[*]b.json – PottsViz"
    remember_file(tmp_path / "a&b\tc.json")
    (menu,) = (each for each in app.window.findChildren(QMenu) if each.title() == "Open &recent")
    menu.aboutToShow.emit()
    assert menu.actions()[0].text().endswith("a&&b c.json")


@pytest.mark.parametrize("latex", ["{}", " ", r"\,", r"\hspace{-9em}", r"\phantom{}", "%"])
def test_an_empty_formula_does_not_raise(qapp, latex):
    assert shown(f"a ${latex}$ b") in (f"a ${latex}$ b", f"a {IMAGE} b")


TOO_MUCH = {
    "large": r"\rule{300em}{300em}",
    "tall": r"\rule{1em}{60em}",
    "wide": r"x\hspace{300em}x",
    "long": "x" + " " * 1000,
    "deep": "{" * 11 + "x" + "}" * 11,
    "def": r"\def\a{xx}\a",
    "newcommand": r"\newcommand{\a}{xx}\a",
    "newenvironment": r"\newenvironment{a}{x}{x}\begin{a}x\end{a}",
}


@pytest.mark.parametrize("kind", TOO_MUCH)
def test_a_formula_beyond_the_limits_is_shown_as_written(qapp, kind, monkeypatch):
    monkeypatch.setattr(formulas, "_SECONDS", 60)  # which is not the limit that is meant here
    assert shown(f"${TOO_MUCH[kind]}$ $y$") == f"${TOO_MUCH[kind]}$ {IMAGE}"


def test_formulas_that_would_take_hours_are_stopped_and_use_up_the_page(qapp):
    endless = " ".join(rf"$\left(\rule{{1em}}{{9999999{n}em}}\right)$" for n in range(5))
    assert shown(f"$x$ {endless} $y$") == f"{IMAGE} {endless} $y$"
    assert shown("$(y)$") == IMAGE and sys.getprofile() is None


def test_the_window_gets_a_turn_between_slow_formulas(app, tmp_path):
    endless, browser, seen = r"$\sqrt{\rule{1em}{88888888em}}$", app.window.lesson.text, []
    app.window.lesson_runner.changed.connect(lambda: seen.append(browser.toPlainText()))
    open_lesson(app, tmp_path, f"{endless} $z$")
    assert next(filter(None, seen)) == f"{endless} $z$"
    app.wait(lambda: browser.toPlainText() == f"{endless} {IMAGE}")


def test_a_demanding_formula_of_physics_is_set(qapp):
    latex = r"Z=\sum_{A\subseteq E}\left(\frac{q^{c(A)}}{\sqrt{1+e^{-K_{ij}}}}\right)\prod_e v_e"
    assert shown(f"$${latex}$$") == IMAGE


def test_a_page_has_limits_on_the_number_and_the_area_of_its_formulas(qapp):
    assert shown("$x$ " * 201) == f"{IMAGE} " * 200 + "$x$"
    assert shown(r"$\rule{1600px}{800px}$ " * 3).count(IMAGE) == 2


def test_a_formula_that_markdown_drops_does_not_displace_the_others(qapp):
    assert shown("\ue000 [a]($x$) $\\frac{$ $y$") == f"\ue000 a $\\frac{{$ {IMAGE}"


@pytest.mark.parametrize(("rows", "tables"), [(400, 1), (600, 0)])
def test_an_oversized_table_is_shown_as_written(qapp, rows, tables):
    document = document_of("|a|b|\n|-|-|\n" + "c\n" * rows)
    assert len(document.rootFrame().childFrames()) == tables
