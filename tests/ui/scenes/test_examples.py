import pytest
from PySide6.QtWidgets import QMenu

from pottsviz.installation import ASSETS
from pottsviz.ui.scenes.examples import EXAMPLES


def test_every_example_file_is_described():
    files = {path.name for path in (ASSETS / "examples").iterdir()}
    assert files == {example.file_name for example in EXAMPLES}


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.file_name)
def test_an_example_says_what_it_shows_in_the_menu_and_when_it_opens(app, example):
    (menu,) = (each for each in app.window.findChildren(QMenu) if each.title() == "E&xamples")
    menu.aboutToShow.emit()
    (action,) = (each for each in menu.actions() if each.text() == example.title)
    action.trigger()
    app.wait(lambda: app.state.inputs.problem.name == example.file_name)
    app.settle()
    app.press("End")
    assert app.window.banner.isVisible() and app.window.banner.label.text() == example.note
