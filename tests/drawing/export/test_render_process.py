"""The library draws in a render process, and leaves its caller's as it found it."""

import ctypes
import enum
import os
import shutil
import signal
import subprocess
import sys
import textwrap
import warnings
from collections import namedtuple
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np
import psutil
import pytest
from PIL import Image
from waiting import wait_until

import pottsviz as pv
from pottsviz.drawing.export import render_process as render_process
from pottsviz.drawing.export.render_process import in_render_process

GRAPH = pv.lattice("square", 3)
PRELUDE = """
import os, sys
import pottsviz as pv
from pottsviz.drawing.export.render_process import in_render_process
graph = pv.lattice("square", 3)
def draw(name):
    pv.save_picture(graph, name, view="lattice", pixels=(200, 200))
"""
LONG_FILM = "pv.save_frames(pv.lattice('square', 20), 'out/a.mp4', detail='stage', frames=2000)"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs fork and signals")


@contextmanager
def start(folder, program, **variables):
    """Run it as a user's script, which has no `__main__` guard."""
    (folder / "script.py").write_text(PRELUDE + textwrap.dedent(program))
    home = {"PYTHONPATH": str(Path(pv.__file__).parents[1])}
    with subprocess.Popen(
        [sys.executable, "-W", "error::ResourceWarning", "script.py"],
        cwd=folder,
        env=os.environ | home | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
    ) as script:
        try:
            yield script
        finally:
            script.kill()


def run(folder, program, **variables):
    with start(folder, program, **variables) as script:
        said = script.communicate(timeout=120)[0]
    assert script.returncode == 0, said
    return said.splitlines()


def has_ended(pid):
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    return True


def draw(path, side=200):
    pv.save_picture(GRAPH, path, view="lattice", pixels=(side, side))
    with Image.open(path) as image:
        return image.width


def test_the_environment_is_untouched_and_no_qt_is_loaded():
    program = """
        import os, sys, tempfile, psutil
        os.environ["PYQTGRAPH_QT_LIB"] = "PyQt5"
        before = dict(os.environ)
        import pottsviz as pv
        graph = pv.lattice("square", 3)
        with tempfile.TemporaryDirectory() as folder:
            pv.save_picture(graph, folder + "/a.png")
            pv.save_frames(graph, folder + "/a.gif", frames=2, pixels=(200, 200))
        assert pv.solve(graph)._repr_png_().startswith(b"\\x89PNG")
        assert dict(os.environ) == before
        assert not {"PySide6", "shiboken6", "pyqtgraph"} & sys.modules.keys()
        if sys.platform == "linux":
            assert not [each for each in psutil.Process().memory_maps() if "Qt6" in each.path]
    """
    subprocess.run([sys.executable, "-c", textwrap.dedent(program)], check=True, timeout=120)


@pytest.mark.parametrize("kind", ["QtCore.QCoreApplication", "QtGui.QGuiApplication"])
@pytest.mark.slow
def test_it_draws_beside_the_users_own_application(kind, tmp_path):
    program = f"""
        from PySide6 import QtCore, QtGui
        app = {kind}([])
        app.setApplicationName("mine")
        draw("a.png")
        print(pv.solve(graph)._repr_png_()[1:4], app.applicationName())
    """
    assert run(tmp_path, program) == ["b'PNG' mine"]


def test_threads_share_one_render_process_and_each_gets_its_own_answer(tmp_path):
    render_process, sides = in_render_process(os.getpid), list(range(200, 212))
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda side: draw(tmp_path / f"{side}.png", side), sides)) == sides
        texts = [letter * 300_000 for letter in "abcdefgh"]
        assert list(pool.map(lambda text: in_render_process(str, text), texts)) == texts
    assert in_render_process(os.getpid) == render_process != os.getpid()


@posix_only
@pytest.mark.slow
def test_a_pool_forked_during_a_call_draws_with_processes_of_its_own(tmp_path):
    program = """
        import multiprocessing, threading, time, warnings
        from pottsviz.drawing.export import render_process
        warnings.simplefilter("ignore", DeprecationWarning)  # of forking with threads
        def work(name):
            draw(name)
            return in_render_process(os.getppid) == os.getpid()
        first = in_render_process(os.getpid)
        threading.Thread(target=in_render_process, args=(time.sleep, 1)).start()
        while not render_process._calling.locked():
            time.sleep(0.001)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map(work, ["a.png", "b.png"]), in_render_process(os.getpid) == first)
    """
    assert run(tmp_path, program) == ["[True, True] True"]
    assert (tmp_path / "a.png").read_bytes() == (tmp_path / "b.png").read_bytes()


def test_it_follows_the_working_directory_and_the_environment(tmp_path, monkeypatch):
    draw(tmp_path / "first.png")
    monkeypatch.chdir(tmp_path)
    assert draw("a.png") == 200
    with monkeypatch.context() as patch:
        patch.setenv("IMAGEIO_FFMPEG_EXE", "none")
        with pytest.raises(OSError, match=r"cannot write a\.gif: films need ffmpeg"):
            pv.save_frames(GRAPH, "a.gif")
    assert in_render_process(os.getenv, "IMAGEIO_FFMPEG_EXE") == os.getenv("IMAGEIO_FFMPEG_EXE")


@posix_only
def test_a_removed_working_directory_stops_only_relative_paths(tmp_path, monkeypatch):
    (tmp_path / "gone").mkdir()
    monkeypatch.chdir(tmp_path / "gone")
    (tmp_path / "gone").rmdir()
    assert draw(tmp_path / "a.png") == 200
    with pytest.raises(FileNotFoundError):
        in_render_process(os.getcwd)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells the umask")
@pytest.mark.slow
def test_a_new_umask_applies(tmp_path):
    run(tmp_path, "os.umask(0o022); draw('a.png'); os.umask(0o077); draw('b.png')")
    assert [(tmp_path / name).stat().st_mode & 0o777 for name in ("a.png", "b.png")] == [
        0o644,
        0o600,
    ]


def test_errors_and_notices_come_back():
    with pytest.raises(ValueError, match=r"^cannot write a picture to a\.bmp"):
        pv.save_picture(GRAPH, "a.bmp")
    with pytest.raises(ValueError, match="the view"):
        pv.save_picture(GRAPH, "a.png", view=lambda: None)
    with pytest.raises(FileNotFoundError) as missing:
        in_render_process(os.stat, "nowhere")
    assert missing.value.filename == "nowhere"
    with pytest.raises(MemoryError) as ours:
        in_render_process(np.zeros, 2**58)
    assert "Traceback" in ours.value.__notes__[0]
    for kind in (pv.Notice, pv.Notice, RuntimeWarning):
        with pytest.warns(kind, match="rounded"):
            in_render_process(warnings.warn, "rounded", kind)


def test_the_users_own_classes_need_not_be_importable(tmp_path):
    class Mine(pv.Graph):
        pass

    words = enum.StrEnum("Words", ["lattice", "coarsest"])
    size = namedtuple("Size", "width height")(200, 200)
    mine, plain = (
        kind(2, [(0, 1)], [1], names="ab", coordinates=[(0, 0), (1, 1)])
        for kind in (Mine, pv.Graph)
    )
    mine.extra = lambda: None
    pv.save_picture(mine, tmp_path / "a.svg", view=words.lattice, ties=words.coarsest, pixels=size)
    pv.save_picture(plain, tmp_path / "b.svg", view="lattice", ties="coarsest", pixels=(200, 200))
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()


def test_a_render_process_that_died_is_replaced(tmp_path):
    psutil.Process(in_render_process(os.getpid)).kill()
    assert draw(tmp_path / "a.png") == 200
    with pytest.raises(ChildProcessError, match="status 7"):
        in_render_process(os._exit, 7)
    assert draw(tmp_path / "b.png") == 200


def test_a_render_process_that_dies_before_the_request_is_reported(monkeypatch):
    """Writing to its pipe then fails, and with another error on Windows."""
    dying = psutil.Process(in_render_process(os.getpid))

    def answers_and_dies(self):
        dying.kill()
        self.process.wait()
        return True

    monkeypatch.setattr(render_process._RenderProcess, "answers", answers_and_dies)
    with pytest.raises(ChildProcessError, match="ended with status"):
        in_render_process(abs, -3)


def test_a_qt_that_cannot_start_does_not_end_the_caller(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "sitecustomize.py").write_text(
        "from PySide6.QtCore import QCoreApplication as App; App.setLibraryPaths([])"
    )
    program = """
        os.environ["PYTHONPATH"] = os.path.abspath("site")
        print(pv.solve(graph)._repr_png_())
        try:
            draw("a.png")
        except OSError as error:
            print(error)
    """
    said = run(tmp_path, program)
    assert said[0] == "None" and "Qt could not start" in said[1]


def test_printing_spoils_no_reply(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "sitecustomize.py").write_text("print('hello', end='', flush=True)")
    program = """
        os.environ["PYTHONPATH"] = os.path.abspath("site")
        print(in_render_process(os.write, 1, b"noise"))
    """
    assert run(tmp_path, program) == ["5"]


@pytest.mark.slow
def test_the_render_process_runs_the_callers_pottsviz_and_nothing_from_its_folder(tmp_path):
    copy = tmp_path / "copy" / "pottsviz"
    shutil.copytree(Path(pv.__file__).parent, copy, ignore=shutil.ignore_patterns("__pycache__"))
    program = """
        for name in [name for name in sys.modules if name.startswith("pottsviz")]:
            del sys.modules[name]
        sys.path.insert(0, "copy")
        from pottsviz.drawing.export.render_process import in_render_process
        del sys.path[0]
        with open("random.py", "w") as file:
            file.write("raise SystemExit('the wrong random')")
        print(in_render_process(eval, "__import__('pottsviz').__file__"))
    """
    assert run(tmp_path, program) == [str(copy / "__init__.py")]


@posix_only
def test_ctrl_c_cancels_a_film_and_the_next_call_gets_its_own_reply(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "a.mp4").write_text("earlier")
    program = f"""
        import signal
        signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            {LONG_FILM}
        except KeyboardInterrupt:
            print(os.listdir("out"), in_render_process(abs, -3))
    """
    with start(tmp_path, program) as script:
        wait_until(lambda: any(file.stat().st_size for file in tmp_path.glob("out/.pottsviz*")))
        os.killpg(script.pid, signal.SIGINT)
        assert script.communicate(timeout=120)[0] == "['a.mp4'] 3\n"
    assert (tmp_path / "out" / "a.mp4").read_text() == "earlier"


@pytest.mark.skipif(os.name != "nt", reason="elsewhere the test above sends a real signal")
def test_ctrl_c_cancels_a_film_on_windows(tmp_path):
    (tmp_path / "out").mkdir()
    program = f"""
        import signal, threading, time
        def press():
            while not os.listdir("out"):
                time.sleep(0.01)
            signal.raise_signal(signal.SIGINT)  # in a thread, as a console does
        threading.Thread(target=press).start()
        try:
            {LONG_FILM}
        except KeyboardInterrupt:
            print(os.listdir("out"), in_render_process(abs, -3))
    """
    assert run(tmp_path, program) == ["[] 3"]


@pytest.mark.skipif(os.name != "nt", reason="only there does the process have hidden windows")
def test_an_idle_render_process_answers_the_desktop(tmp_path):
    """A program that sends a message to all windows waits for each of them."""
    draw(tmp_path / "a.png")
    user32, process, answers = ctypes.windll.user32, in_render_process(os.getpid), []
    window, owner = 0, ctypes.c_ulong()
    while window := user32.FindWindowExW(None, window, None, None):
        user32.GetWindowThreadProcessId(window, ctypes.byref(owner))
        if owner.value == process:
            answers.append(user32.SendMessageTimeoutW(window, 0, 0, 0, 0, 3000, None))
    assert answers and all(answers)


def test_the_render_process_ends_with_its_parent(tmp_path):
    (render_process,) = run(tmp_path, "print(in_render_process(os.getpid))")
    assert has_ended(int(render_process))


@posix_only
@pytest.mark.slow
def test_a_killed_parent_leaves_no_render_process_and_no_scratch_even_if_its_fork_lives(tmp_path):
    (tmp_path / "out").mkdir()
    program = f"""
        import signal
        print(in_render_process(os.getpid), flush=True)
        if os.fork() == 0:
            signal.pause()
        {LONG_FILM}
    """
    with start(tmp_path, program) as script:
        try:
            render_process = int(script.stdout.readline())
            wait_until(lambda: any(file.stat().st_size for file in tmp_path.glob("out/.pottsviz*")))
            script.kill()
            wait_until(lambda: has_ended(render_process))
        finally:
            os.killpg(script.pid, signal.SIGKILL)
    assert not list((tmp_path / "out").iterdir())
