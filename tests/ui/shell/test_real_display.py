"""The installed command on a real X server, where missing libraries and lost keys would show."""

import json
import os
import shutil
import subprocess
import sys
from contextlib import suppress

import psutil
import pytest
from reference import LACKS_LIBRARIES
from waiting import wait_until

pytestmark = pytest.mark.skipif(
    LACKS_LIBRARIES
    or not (os.environ.get("CI") or (shutil.which("Xvfb") and shutil.which("xdotool"))),
    reason="needs Xvfb, xdotool and Qt's X11 libraries",
)


@pytest.fixture
def environment(tmp_path):
    command = [
        "Xvfb",
        "-displayfd",
        "1",
        "-screen",
        "0",
        "1366x768x24",
        "-nolisten",
        "tcp",
        "-noreset",
    ]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as server:
        variables = {
            name: value
            for name, value in os.environ.items()
            if name not in ("QT_QPA_PLATFORM", "WAYLAND_DISPLAY")
        }
        yield variables | {
            "DISPLAY": f":{server.stdout.readline().strip()}",
            "XDG_CONFIG_HOME": str(tmp_path),
            "XDG_RUNTIME_DIR": str(tmp_path),
        }
        server.terminate()


def xdotool(words, environment):
    subprocess.run(["xdotool", *words.split()], env=environment, check=True, timeout=60)


def focus_on(title, environment):
    xdotool(f"search --sync --onlyvisible --name {title} windowfocus --sync", environment)


def press_until_it_ends(process, keys, environment):
    """A window that has only just appeared may not listen yet."""

    def has_ended():
        xdotool(f"key {keys}", environment)
        with suppress(subprocess.TimeoutExpired):
            process.wait(0.5)
        return process.returncode is not None

    wait_until(has_ended)


@pytest.mark.parametrize(
    ("arguments", "cold"),
    [
        ("", False),
        pytest.param("", True, marks=pytest.mark.slow),
        pytest.param(
            "--size 1500 --w1 0.45 --w2 0.55 --boundary periodic --order random",
            False,
            marks=pytest.mark.slow,
        ),
    ],
    ids=["idle", "compiling", "solving"],
)
def test_the_window_opens_and_ctrl_q_closes_it(environment, arguments, cold, tmp_path):
    if cold:
        environment["NUMBA_CACHE_DIR"] = str(tmp_path)
    command = [sys.executable, "-m", "pottsviz", *arguments.split()]
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as app:
        try:
            focus_on("PottsViz", environment)
            if cold:
                wait_until(psutil.Process(app.pid).children)  # which is the compiler
            press_until_it_ends(app, "Right ctrl+q", environment)
            complaints = app.communicate(timeout=60)[1]
        finally:
            app.kill()
    assert (app.returncode, complaints) == (0, "")


@pytest.mark.slow
def test_a_drawing_outlives_a_signal_and_is_offered_at_the_next_start(environment, tmp_path):
    def has_title(title):
        search = ["xdotool", "search", "--onlyvisible", "--name", title]
        return subprocess.run(search, env=environment, capture_output=True).returncode == 0

    for title, keys in (("PottsViz", "ctrl+n Return"), ("Unsaved", "alt+o")):
        command = [sys.executable, "-m", "pottsviz", "--size", "3"]
        with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as app:
            try:
                focus_on(title, environment)
                xdotool(f"key {keys}", environment)
                wait_until(lambda: has_title("edited"))
                app.terminate()
                assert "next start" in app.communicate(timeout=60)[1]
            finally:
                app.kill()
        (copy,) = tmp_path.rglob("unsaved/*.json")
        assert json.loads(copy.read_text())["graph"]["sites"] == 1


def test_a_dead_display_is_not_blamed_on_a_library(environment):
    environment["DISPLAY"] = "unix:4321"
    result = subprocess.run(
        [sys.executable, "-m", "pottsviz"],
        env=environment,
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert result.returncode == 2
    assert (
        "no display answers at DISPLAY=unix:4321" in result.stderr and "cursor" not in result.stderr
    )


def test_show_opens_the_window_even_after_drawing_without_one(environment, tmp_path):
    program = "import pottsviz as pv; g = pv.lattice('square', 5); pv.solve(g)._repr_png_()\n"
    with subprocess.Popen(
        [sys.executable, "-c", program + "pv.show(g); print('closed')"],
        env=environment,
        stdout=subprocess.PIPE,
        text=True,
    ) as script:
        focus_on("PottsViz", environment)
        press_until_it_ends(script, "ctrl+q", environment)
        assert script.communicate(timeout=60)[0] == "closed\n"


def test_show_runs_nothing_from_the_working_directory(environment, tmp_path):
    (tmp_path / "random.py").write_text("raise SystemExit('the wrong random')")
    environment["DISPLAY"] = "unix:4321"  # so that it gets as far as the window, and no further
    program = (
        "import os, sys, pottsviz as pv; os.chdir(sys.argv[1]); pv.show(pv.lattice('square', 3))"
    )
    command = [sys.executable, "-c", program, tmp_path]
    result = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=60)
    assert "ValueError: no display answers" in result.stderr


@pytest.mark.slow
def test_matplotlibs_window_appears_after_drawing(environment, tmp_path):
    program = (
        "import sys, pottsviz as pv; g = pv.lattice('square', 3)\n"
        "pv.save_picture(g, sys.argv[1]); assert pv.solve(g)._repr_png_()\n"
        "import matplotlib.pyplot as plt; plt.switch_backend('qtagg')\n"
        "plt.plot([1, 2]); plt.show(); print('closed')"
    )
    command = [sys.executable, "-c", program, tmp_path / "a.png"]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as script:
        try:
            focus_on("Figure.1", environment)
            press_until_it_ends(script, "q", environment)
            assert script.communicate(timeout=60)[0] == "closed\n"
        finally:
            script.kill()
