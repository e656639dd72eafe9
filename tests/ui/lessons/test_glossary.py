"""Terms and symbols explain themselves, and the glossary has all that the course uses."""

import json
import re

import pytest
from PySide6.QtCore import QEvent, QPoint
from PySide6.QtGui import QHelpEvent, QTextCharFormat, QTextCursor, QTextDocument
from PySide6.QtWidgets import QAbstractButton, QApplication, QTextBrowser, QToolTip
from reference import BUILT_IN_LESSONS

from pottsviz.io.lessons.glossary_file import glossary
from pottsviz.io.lessons.lesson_file import read_lesson
from pottsviz.scene.lessons.markup import FORMULA, QUOTE
from pottsviz.ui.shell.page_stack import WIDGETS

# Commands that are known from school, or only arrange a formula.
ORDINARY_LATEX = re.compile(
    r"\\(?:[td]?frac|sqrt|q?quad|[gln]eq?|approx|sim|propto|times|cdot|[lc]?dots|to|pm|min|max"
    r"|[bB]ig|underbrace)"
)


def texts_of(path):
    for page in read_lesson(path).pages:
        yield from (page.text, page.task, page.outcome, *(reply.say for reply in page.replies))


def unknown_symbols(text):
    formulas = (match[1] or match[2] for match in FORMULA.finditer(text))
    pieces = [piece for latex in formulas for piece in glossary().pieces_of(latex)]
    return {
        piece
        for piece in pieces
        if isinstance(piece, str) and piece[-1].isalpha() and not ORDINARY_LATEX.fullmatch(piece)
    }


def unknown_bold(text, controls):
    """What is bold is a term, a control, a number, a heading, or a whole statement about terms."""
    unknown = set()
    for bold in re.findall(r"\*\*(.+?)\*\*", QUOTE.sub("0", FORMULA.sub("0", text)), re.DOTALL):
        words = " ".join(bold.split()).strip(".:,!? ")
        uses = list(glossary().terms_in(words, [range(len(words))]))
        is_term = any(use.end - use.start == len(words) for use in uses)
        is_heading = words[:1].isupper() and bold.endswith((".", ":"))
        is_statement = is_heading or (len(words.split()) > 3 and uses)
        is_control = words[:1].isupper() and any(name.startswith(words) for name in controls)
        if re.search(r"[^\W\d]", words) and not (is_term or is_statement or is_control):
            unknown.add(words)
    return unknown


def test_the_checks_of_the_course_find_what_has_no_entry():
    assert unknown_symbols(r"$\xi + f^{*} \ge y$ and $$\text{cut} = K$$") == {r"\xi", "y"}
    text = "A **spin glass**, **spins**, **[[b]]**, **Next** and **Onsager**"
    assert unknown_bold(text, ["Next"]) == {"spin glass", "Onsager"}


def test_each_symbol_of_the_course_has_an_entry():
    texts = [text for path in BUILT_IN_LESSONS for text in texts_of(path)]
    assert set().union(*map(unknown_symbols, texts)) == set()


def test_each_bold_term_of_the_course_has_an_entry(app):
    for name in WIDGETS:
        app.window.pages[name]
    buttons = [*app.window.findChildren(QAbstractButton), *app.window.actions()]
    controls = ["Finish", *(each.text().replace("&", "") for each in buttons)]
    texts = [text for path in BUILT_IN_LESSONS for text in texts_of(path)]
    assert set().union(*(unknown_bold(text, controls) for text in texts)) == set()


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Clusters, capacities and optima", ["cluster", "capacity", "optimum"]),
        ("a diagram of the phase\ndiagram", ["diagram", "phase diagram"]),
        ("an edge at the top edge of it", ["edge"]),
        ("properties of a flower, the mass against L", ["mass"]),
    ],
)
def test_terms_are_told_from_other_words(text, names):
    assert [use.entry.name for use in glossary().terms_in(text)] == names


def test_symbols_are_told_from_other_letters():
    text = "A node of H is site b. A is short of f*, and it's 3 s to t: |W| − w(W)."
    found = [text[start:end] for start, end, _ in glossary().symbols_in_sentence(text)]
    assert found == ["H", "A", "f*", "t", "|W|", "w(W)"]
    symbols = glossary().symbols_in_formula(r"\text{cut} = f^{*} + f(A \cup A) + \left|W\right|")
    assert [symbol.name for symbol in symbols] == ["f*", "f", "A", "∪", "|W|"]


def tip_at(view, at):
    QToolTip.showText(QPoint(), "nothing")
    QApplication.sendEvent(
        view.viewport(), QHelpEvent(QEvent.Type.ToolTip, at, view.viewport().mapToGlobal(at))
    )
    tip = QTextDocument()
    tip.setHtml(QToolTip.text())
    return " ".join(tip.toPlainText().split()).removeprefix("nothing")


def open_lesson(app, folder, text, version=3):
    (folder / "mine.toml").write_text(
        f'format = "pottsviz-lesson"\nversion = {version}\n'
        f"[[pages]]\ntext = {json.dumps(text, ensure_ascii=False)}\n",
        encoding="utf-8",
    )
    app.window.lesson_runner.start(read_lesson(folder / "mine.toml"))
    app.settle()
    app.qtbot.wait(20)  # for the panel to be laid out
    return app.window.lesson.text


def pointed_at(browser, word):
    """For each use of a word: the start of its tooltip, and whether it is marked."""
    seen, found = [], QTextCursor(browser.document())
    while not (found := browser.document().find(word, found)).isNull():
        start = QTextCursor(found)
        start.setPosition(found.selectionStart())
        tip = tip_at(browser, browser.cursorRect(start).center() + QPoint(3, 0))
        marked = found.charFormat().underlineStyle() == QTextCharFormat.UnderlineStyle.DotLine
        seen.append((tip[:12], marked))
    return seen


def test_a_lesson_explains_its_terms_and_marks_their_first_use(app, tmp_path):
    text = "😀 Nodes and a node, but not `node`. A gap, a **gap** and <b>a cut</b>."
    browser = open_lesson(app, tmp_path, text + r" $A \cap B$")
    assert browser.toPlainText() == re.sub("[*`]", "", text) + " \ufffc"
    assert pointed_at(browser, "node") == [
        ("node A point", True),
        ("node A point", False),
        ("", False),
    ]
    assert pointed_at(browser, "gap") == [("", False), ("gap In push–", True)]
    before_formula = browser.document().find(". ", len(text) - 12)
    assert tip_at(browser, browser.cursorRect(before_formula).center() + QPoint(4, 0)) == (
        "A A bond set. ∩ The intersection: all that is in both sets. B A second bond set."
    )


def test_a_lesson_in_format_2_stays_as_it_was(app, tmp_path):
    assert pointed_at(open_lesson(app, tmp_path, "A node", version=2), "node") == [("", False)]


@pytest.mark.parametrize("markup", ['[a node](x "{}")', "$ξ {}$", "$q {}$"])
def test_a_strangers_markup_gets_into_no_explanation(app, tmp_path, markup):
    browser = open_lesson(app, tmp_path, markup.format("<img src='mine.png'>"))
    cursor = QTextCursor(browser.document())
    cursor.movePosition(QTextCursor.MoveOperation.End)
    tip = cursor.charFormat().toolTip()
    assert tip and "<img" not in tip


def test_the_stages_and_their_sentence_explain_themselves(app):
    stages = app.window.stages
    app.window.player.to_stage(3)
    text = app.text(stages)
    for phrase, name in [("H", "H"), ("network", "network"), ("|W|", "|W|"), ("Choose", "")]:
        start = text.index(phrase)
        ((box, _),) = stages.canvas.boxes_of(start, start + len(phrase))
        assert tip_at(stages, box.center().toPoint()).split(" ")[0] == name


def test_the_help_lists_the_whole_glossary(app):
    app.window.commands["glossary"].trigger()
    dialog = QApplication.activeModalWidget()
    listed = dialog.findChild(QTextBrowser).toPlainText()
    dialog.close()
    entries = [*glossary().terms, *glossary().symbols]
    assert [entry.name for entry in entries if f"{entry.name}\n{entry.means}" not in listed] == []
