import gc

import pytest
from driver import Driver
from PySide6.QtCore import QEvent, QSettings

from pottsviz.drawing.core.application import application
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.ensembles.previews import preview_of
from pottsviz.ui.shell.window import Window


@pytest.fixture(scope="session")
def qapp():
    qapp = application()
    qapp.setDoubleClickInterval(20)  # which a single click waits for
    return qapp


@pytest.fixture(scope="session", autouse=True)
def shared_previews():
    """The pictures on the experiments' cards are the same in every window, so solve them once."""
    known = {}

    def known_preview_of(name, progress):
        if name not in known:
            known[name] = preview_of(name, progress)
        return known[name]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("pottsviz.ui.ensembles.preview_view.preview_of", known_preview_of)
        yield


@pytest.fixture
def app(qtbot, qapp, tmp_path_factory):
    """The first screen, with a user in front of it."""
    QSettings.setPath(
        QSettings.Format.IniFormat,
        QSettings.Scope.UserScope,
        str(tmp_path_factory.mktemp("settings")),
    )
    gc.collect()
    gc.freeze()  # so that the collections of this test go through its own objects alone
    gc.disable()  # as in the real window, widgets are never collected on a worker thread
    window = Window()
    with qtbot.waitActive(window):
        window.panel_layout.show()
        window.showNormal()
        window.resize(1366, 768)
        window.activateWindow()
    window.animator.enabled = False  # tests read the pictures at rest, unless they say otherwise
    driver = Driver(qtbot, window)
    window.state.inputs.open(Problem(Recipe(seed=305)))
    driver.settle()
    yield driver
    driver.leave()
    assert window.stop_work(60)
    window.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    gc.enable()
    assert not driver.unexpected_questions
