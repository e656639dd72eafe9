"""The window on a real X server, with other keyboards, a small screen, and a desktop's settings."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from reference import LACKS_LIBRARIES

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        LACKS_LIBRARIES
        or not (os.environ.get("CI") or all(map(shutil.which, ("Xvfb", "xdotool", "setxkbmap")))),
        reason="needs Xvfb, xdotool, setxkbmap and Qt's X11 libraries",
    ),
]
DARK_AND_LARGE = """[General]
font=DejaVu Sans,18,-1,5,50,0,0,0,0,0
ColorScheme=BreezeDark
"""


@pytest.mark.parametrize(
    ("check", "screen"), [("keys", "1366x768"), ("fit", "800x600"), ("dark_and_large", "1366x768")]
)
def test_the_window_works_on_another_desktop(check, screen, tmp_path):
    environment = os.environ | {"QT_QPA_PLATFORM": "xcb", "LC_ALL": "C.UTF-8"}
    for name in ("HOME", "XDG_CONFIG_HOME", "XDG_RUNTIME_DIR"):
        environment[name] = str(tmp_path)
    if check == "dark_and_large":
        (tmp_path / "kdeglobals").write_text(DARK_AND_LARGE)
        environment |= {"XDG_CURRENT_DESKTOP": "KDE", "KDE_SESSION_VERSION": "5"}
    command = f"Xvfb -displayfd 1 -screen 0 {screen}x24 -nolisten tcp -noreset".split()
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as server:
        try:
            environment["DISPLAY"] = f":{server.stdout.readline().strip()}"
            result = subprocess.run(
                [sys.executable, Path(__file__).with_name("on_a_desktop.py"), check],
                env=environment,
                capture_output=True,
                text=True,
                timeout=120,
            )
        finally:
            server.terminate()
    assert result.returncode == 0 and "Traceback" not in result.stderr, result.stderr
