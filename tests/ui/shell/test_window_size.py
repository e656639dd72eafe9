import pytest
from PySide6.QtCore import QSize

from pottsviz.ui.common.settings import settings
from pottsviz.ui.shell.window import Window

SIZE = QSize(1000, 650)


@pytest.mark.parametrize("keys", ["2", "W", "L", "F", "F5"])
def test_the_window_keeps_its_size_wherever_it_is_left(app, keys):
    app.window.resize(SIZE)
    app.press(*keys.split())
    if keys == "L":
        app.wait(lambda: app.window.lesson_runner.words.text)
    app.window.close()
    again = Window()
    again.panel_layout.show()
    size, full_screen = again.size(), again.isFullScreen()
    assert again.stop_work(60)
    again.deleteLater()
    # Qt cuts the width down to that of the offscreen screen.
    assert size.height() == SIZE.height() and not full_screen


@pytest.mark.parametrize("key", ["2", "F5"])
def test_the_columns_of_the_first_page_are_kept_from_another(app, key):
    app.window.columns.setSizes([300, 400, 650])
    chosen = app.window.columns.saveState()
    app.press(key)
    app.window.close()
    assert settings().value("columns") == chosen
