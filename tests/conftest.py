import os
import threading

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["PYTEST_QT_API"] = "pyside6"

try:
    import PySide6.QtWidgets  # noqa: F401
except ImportError as error:
    if os.environ.get("CI"):
        raise
    from pottsviz.drawing.qt_diagnosis import explain_failure

    NO_QT = explain_failure(str(error), offscreen=True)
    collect_ignore = ["ui", "drawing"]
else:
    NO_QT = None
    pytest_plugins = ["pytestqt.plugin"]


def pytest_addoption(parser):
    parser.addoption("--walk-length", type=int, default=240, help="moves in each random walk")


def pytest_terminal_summary(terminalreporter):
    if NO_QT:
        terminalreporter.write_line(
            f"The tests in tests/ui and tests/drawing were left out. {NO_QT}", yellow=True
        )


@pytest.fixture(autouse=True)
def no_leaked_worker():
    yield
    assert not [thread for thread in threading.enumerate() if thread.name == "pottsviz"]
