import gc
import os
import subprocess
import sys
import threading
from contextlib import nullcontext

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["PYTEST_QT_API"] = "pyside6"
# The tests start Python a hundred times, and without bytecode each start compiles the package.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # its idle threads would spin on the other worker's core

try:
    import PySide6.QtWidgets  # noqa: F401
except ImportError as error:
    if os.environ.get("CI"):
        raise
    from pottsviz.drawing.core.qt_diagnosis import explain_failure

    NO_QT = explain_failure(str(error), offscreen=True)
    collect_ignore = ["ui", "drawing"]
else:
    NO_QT = None
    pytest_plugins = ["pytestqt.plugin"]

COMPILER = pytest.StashKey[subprocess.Popen]()


def pytest_addoption(parser):
    parser.addoption("--walk-length", type=int, default=240, help="moves in a long random walk")


def pytest_xdist_setupnodes(config):
    """Compile the kernels once for all workers, while those collect the tests."""
    from pottsviz.analysis.warm_up import warm_up
    from pottsviz.drawing.export.child_python import python_command
    from pottsviz.solver.jit import waits_for_compiler

    if waits_for_compiler():
        command = python_command(warm_up.__module__, warm_up.__name__)
        config.stash[COMPILER] = subprocess.Popen(command)


def pytest_xdist_node_collection_finished(node):
    if compiler := node.config.stash.get(COMPILER, None):
        compiler.wait()


def pytest_collection_finish():
    """Keep the garbage collector from going through all of numba, pandas and Dask again and again."""
    gc.freeze()
    gc.set_threshold(20_000)


def pytest_terminal_summary(terminalreporter):
    if NO_QT:
        terminalreporter.write_line(
            f"The tests in tests/ui and tests/drawing were left out. {NO_QT}", yellow=True
        )


@pytest.fixture(autouse=True)
def no_leaked_thread():
    yield
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("pottsviz")]


@pytest.fixture(scope="session")
def process_pool():
    from pottsviz.analysis.ensembles import pools

    with pools._processes(2) as pool:
        yield pool


@pytest.fixture(autouse=True)
def shared_processes(request, monkeypatch):
    """Ensembles share one pool of processes, as a new process takes seconds to load the kernels."""
    if not request.node.get_closest_marker("own_processes"):
        pool = nullcontext(request.getfixturevalue("process_pool"))
        monkeypatch.setattr("pottsviz.analysis.ensembles.pools._processes", lambda count: pool)
