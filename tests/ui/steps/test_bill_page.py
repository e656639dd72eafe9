"""The bill, worked by clicks and linked by pointing."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QPoint

from pottsviz.drawing.core.figure import Layer
from pottsviz.io.lessons.lesson_file import read_lesson
from pottsviz.scene.steps.bill_page import CUT, LINES
from pottsviz.scene.steps.drawn_arcs import SINK, SOURCE


def test_the_bill_follows_the_students_set(app):
    app.press("B")
    page = app.window.pages["bill"]
    assert "{u, P, V, X}" in app.text(page.bill) and "b = −0.4" in app.text(page.bill)
    app.click(page.halves, app.find(page.halves, "node V"))
    app.click(page.cut, app.find(page.cut, "node X"))
    assert "u–X" in app.text(page.bill)
    assert "b = 0.2" in app.text(page.bill) and "= 1.6" in app.text(page.cut)
    app.click(page.best)
    assert "{u, P, V, X}" in app.text(page.bill)
    app.press("Right")
    assert app.frame.sites_added == 22
    app.press("B")
    assert app.state.inputs.page.name == "steps"


def test_pointing_links_a_line_to_its_edge_and_its_arc(app):
    app.press("B")
    page = app.window.pages["bill"]
    views = (page.halves, page.bill, page.cut)

    def pictures():
        return [view.viewport().grab().toImage() for view in views]

    unlit = pictures()
    for view, title in zip(
        views, ("P’s half of the edge P–Q", "give back half of P–Q", "arc P → Q"), strict=True
    ):
        app.hover(view, app.find(view, title))
        assert all(lit != plain for lit, plain in zip(pictures(), unlit, strict=True))
        assert sorted(app.frame.site_letters[site] for site in app.state.pointer.hover.sites) == [
            "P",
            "Q",
        ]
        view.point_at(None)


def test_a_click_on_u_gets_a_reply(app):
    app.press("B")
    page = app.window.pages["bill"]
    options = app.state.inputs.options
    app.click(page.cut, app.find(page.cut, "node u"))
    assert app.window.reply.isVisible() and "always" in app.window.reply.text()
    assert app.state.inputs.options == options


def test_k_and_the_arcs_from_s_light_each_other(app):
    app.press("B")
    page = app.window.pages["bill"]
    app.hover(page.bill, app.find(page.bill, "K = 0.4"))
    app.text(page.cut)
    from_s = {key for key in page.cut.canvas.figure if key[:2] == ("arc", SOURCE)}
    assert from_s and from_s <= set(app.state.pointer.hover.marks)
    row = app.find(page.bill, "K = 0.4")
    page.bill.point_at(None)
    margin = QPoint(6, row.y())
    unlit = app.colour_at(page.bill, margin)
    app.hover(page.cut, app.find(page.cut, "arc s → P"))
    assert app.colour_at(page.bill, margin) != unlit


def test_k_is_on_the_bill_but_not_yet_on_the_page_of_the_lesson_that_brings_the_bill(app):
    app.press("B")
    page = app.window.pages["bill"]
    assert "+ K" in app.text(page.bill) and "+ K" in app.text(page.cut)
    lesson = read_lesson(Path(__file__).parents[3] / "assets/lessons/5-network.toml")
    app.window.lesson_runner.start(lesson, 1)
    app.settle()
    assert "+ K" not in app.text(page.bill) and not page.cut.isVisible()


def test_a_cut_pipe_has_the_colour_of_its_line_on_the_bill(app):
    app.press("B")
    page, theme = app.window.pages["bill"], app.state.appearance.theme
    app.click(page.cut, app.find(page.cut, "node P"))  # which cuts its pipe from s
    page.cut.viewport().grab()
    colours = {
        ("from s" if key[1] == SOURCE else "to t" if key[2] == SINK else "edge", mark.colour)
        for key, mark in page.cut.canvas.figure.items()
        if key[0] == "arc" and mark.layer is Layer.LEADING
    }
    assert colours == {("from s", theme.source), ("to t", theme.accent), ("edge", theme.cut)}


def test_k_is_not_mentioned_where_it_is_zero(app):
    lesson = read_lesson(Path(__file__).parents[3] / "assets/lessons/5-network.toml")
    with_the_cut = replace(lesson.pages[1], views=frozenset({LINES, CUT}))
    app.window.lesson_runner.start(replace(lesson, pages=[with_the_cut]))
    app.settle()
    page = app.window.pages["bill"]
    assert app.frame.network.offset == 0 and "b(W) + 1" in app.text(page.cut)
    assert "+ K" not in app.text(page.bill) + app.text(page.cut)
