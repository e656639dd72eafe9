import gc

import pytest
from driver import Driver
from PySide6.QtCore import QEvent, QSettings

from pottsviz._problem import Problem
from pottsviz._recipe import Recipe
from pottsviz.ui._application import application
from pottsviz.ui._window import Window


@pytest.fixture(scope="session")
def qapp():
    return application()


@pytest.fixture
def app(qtbot, qapp, tmp_path_factory):
    """The first screen, with a user in front of it."""
    QSettings.setPath(
        QSettings.Format.IniFormat,
        QSettings.Scope.UserScope,
        str(tmp_path_factory.mktemp("settings")),
    )
    gc.disable()  # as in the real window, widgets are never collected on a worker thread
    window = Window()
    with qtbot.waitActive(window):
        window.arrangement.show()
        window.showNormal()
        window.resize(1366, 768)
        window.activateWindow()
    driver = Driver(qtbot, window)
    window.state.open(Problem(Recipe(seed=305)))
    driver.settle()
    yield driver
    assert window.stop_work(60)
    window.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    gc.enable()
