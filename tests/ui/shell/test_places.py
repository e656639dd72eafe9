"""Everything has one place in the window, and stays there."""

import json

import pytest
from PIL import Image
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLineEdit, QSlider, QTabBar, QWidget

from pottsviz.io.lessons import course
from pottsviz.model.sketch import is_blank
from pottsviz.scene.places import PLACES, TABS, THE_COURSE, Control
from pottsviz.ui.export.export_dialog import ExportDialog


def controls(window):
    """All that can be clicked, dragged or typed into, with each tab counted by itself."""
    kinds = QAbstractButton, QComboBox, QLineEdit, QSlider, QTabBar
    found = [each for each in window.findChildren(QWidget) if isinstance(each, kinds)]
    shown = [each for each in found if each.isVisible()]
    return sum(each.count() if isinstance(each, QTabBar) else 1 for each in shown)


def where(app, widget):
    return widget.mapTo(app.window, QPoint()), widget.size()


def test_the_first_screen_has_few_controls(app):
    app.window.welcome.show_if_new()
    assert 20 < controls(app.window) <= 30
    assert len(app.window.menuBar().actions()) == 5


def test_the_places_and_the_slider_never_move(app):
    sidebar, slider = app.window.sidebar, app.window.slider_bar.slider
    first = [where(app, each) for each in (*sidebar.places.values(), slider)]
    for place in PLACES:
        app.click(sidebar.places[place])
        for tab in place.tabs or [None]:
            if tab:
                app.open_tab(tab.title)
            app.qtbot.wait(1)
            assert (app.state.place, app.state.tab) == (place, tab)
            assert [each for each in PLACES if sidebar.places[each].isChecked()] == [place]
            assert [where(app, each) for each in sidebar.places.values()] == first[:-1]
            assert slider.isVisible() == (tab is not None and Control.SLIDER in tab.controls)
            assert not slider.isVisible() or where(app, slider) == first[-1]


def test_a_control_that_does_nothing_on_a_page_is_not_on_it(app):
    sample = app.window.sidebar.sample
    sample.more.click()
    watched = {
        "L": sample.fields["size"],
        "order": sample.order,
        "ties": sample.ties,
        "brush": sample.brush,
    }
    seen = {}
    for tab in TABS:
        app.window.navigator.open_tab(tab)
        app.settle()
        seen[tab.title] = " ".join(name for name, each in watched.items() if each.isVisible())
    assert seen["Network"] == "L order ties brush" and seen["Spins"] == "L brush"
    assert (seen["Three sizes"], seen["Experiments"]) == ("ties", "")


def test_one_line_states_what_is_under_more(app):
    sample = app.window.sidebar.sample
    assert sample.summary.text() == "open, 0.2 or 0.8, seed 305" and not sample.ties.isVisible()
    app.choose(sample.ties, "coarsest")
    app.click(sample.more)
    assert sample.summary.isVisible() and "coarsest" in sample.summary.text()


@pytest.mark.parametrize("key", ["Esc", "2", "L"])
def test_the_welcome_goes_on_esc_and_with_its_page(app, key):
    app.window.welcome.show_if_new()
    app.press("Right")
    assert app.window.welcome.isVisible()
    app.press(key)
    assert not app.window.welcome.isVisible()


@pytest.mark.parametrize("key", ["Esc", "B", "6"])
def test_a_message_goes_on_esc_and_with_its_page(app, key):
    app.state.messages.noticed.emit("Drag the slider below.")
    app.press("Right")
    assert app.window.banner.isVisible()
    app.press(key)
    assert not app.window.banner.isVisible()


def test_a_page_offers_a_sample_that_it_can_show(app):
    offer = app.window.offer
    assert not offer.isVisible()
    app.press("4")
    app.click(offer.offer)
    app.settle()
    assert app.frame.graph.n_sites == 64**2 and not offer.isVisible()
    app.press("5")
    app.click(offer.offer)
    app.settle()
    assert is_blank(app.state.inputs.problem.source) and not offer.isVisible()


def test_a_dismissed_offer_stays_away(app):
    app.press("2")
    app.click(app.window.offer.dismiss)
    app.press("1", "2")
    assert not app.window.offer.isVisible()
    app.press("4")
    assert app.window.offer.isVisible()


def test_a_place_leaves_a_lesson_and_the_course_goes_on_there(app):
    lesson_runner = app.window.lesson_runner
    lesson_runner.open(course.main_path()["4-flows"], 1)
    app.wait(lambda: lesson_runner.lesson)
    assert app.window.sidebar.places[THE_COURSE].isChecked()
    app.press("2")
    assert lesson_runner.lesson is None and app.state.tab.title == "Clusters"
    app.press("L")
    assert (lesson_runner.lesson.path.stem, lesson_runner.number) == ("4-flows", 1)


@pytest.mark.slow
def test_each_card_of_the_course_has_a_picture_of_its_own(app):
    app.press("6")
    cards = app.window.pages["course"].cards.values()
    app.wait(lambda: all(card.picture.image for card in cards))
    pictures = {bytes(card.picture.image.constBits()) for card in cards}
    assert (
        len(pictures) == len(course.main_path()) and min(len(set(each)) for each in pictures) > 50
    )


def export_dialog(app):
    app.click(app.window.header.export)
    return app.window.findChild(ExportDialog)


def saved(app, dialog, path):
    app.answer_with_file(path)
    app.click(dialog.save)
    app.wait(lambda: "Wrote" in app.window.banner.label.text())
    return path


@pytest.mark.parametrize(
    ("keys", "view", "subject", "filmed"),
    [
        ("1", "all", "run", "all"),
        ("F", "lattice", "run", "lattice"),
        ("B", "bill", "run", "bill"),
        ("2", "all", "sweep", "all"),
        ("4", "spins", "simulation", "spins"),
    ],
)
def test_the_export_dialog_is_set_for_what_is_on_screen(app, keys, view, subject, filmed):
    app.press(keys)
    dialog = export_dialog(app)
    assert dialog.view.currentData() == view
    dialog.tabs.setCurrentIndex(1)
    assert (dialog.film.subject.currentData(), dialog.view.currentData()) == (subject, filmed)
    dialog.reject()


def test_the_export_button_leads_to_the_partition(app, tmp_path):
    app.press("End")
    dialog = export_dialog(app)
    dialog.tabs.setCurrentIndex(3)
    dialog.format.mirror(".json")
    labels = json.loads(saved(app, dialog, tmp_path / "a.json").read_text())["labels"]
    assert len(set(labels)) == app.frame.clusters


def test_the_export_button_saves_the_plots_of_an_experiment(app, tmp_path):
    app.press("3")
    app.open_tab("Your own model")
    page = app.window.pages["samples"]
    page.sizes.setText("4, 6, 8")
    app.type(page.samples, "3")
    app.wait(lambda: app.window.experiment_runner.complete)
    with Image.open(saved(app, export_dialog(app), tmp_path / "plots.png")) as image:
        assert image.size == page.sheet.pixels and len(image.getcolors(2**24)) > 50


def test_esc_in_a_field_drops_what_was_typed_and_nothing_else(app):
    app.window.welcome.show_if_new()
    field = app.window.slider_bar.field
    field.setFocus()
    QTest.keyClicks(field, "23")
    app.press("Esc")
    assert field.text() == "1" and not field.hasFocus() and app.window.welcome.isVisible()


def test_leaving_the_course_brings_the_users_own_scene_back(app):
    app.set(size=9)
    app.press("2")
    own = app.window.document.scene()
    app.press("L", "N")
    assert app.state.inputs.problem != own.problem
    app.click(app.window.lesson.leave)
    app.press("2")
    assert app.window.document.scene() == own and app.frame.problem == own.problem
