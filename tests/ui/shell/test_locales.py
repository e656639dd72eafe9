"""The window under a locale in which the capital of i is not I."""

import os
import shutil
import subprocess
import sys

import pytest

PROGRAM = """
from pottsviz.drawing.core.application import application
app = application()
from pottsviz.ui.shell.window import Window
window = Window()
window.state.inputs.open(window.state.inputs.problem)
print(window.stop_work(60))
"""


@pytest.mark.slow
@pytest.mark.skipif(
    not (os.environ.get("CI") or os.path.exists("/usr/share/i18n/locales/tr_TR")),  # noqa: PTH110
    reason="needs the sources of glibc's locales",
)
def test_the_window_is_built_under_a_turkish_locale(tmp_path):
    define = [shutil.which("localedef"), "-i", "tr_TR", "-f", "UTF-8", tmp_path / "tr_TR.UTF-8"]
    subprocess.run(define, check=True)
    turkish = {"LOCPATH": str(tmp_path), "LC_ALL": "tr_TR.UTF-8", "XDG_CONFIG_HOME": str(tmp_path)}
    ended = subprocess.run(
        [sys.executable, "-c", PROGRAM], env=os.environ | turkish, capture_output=True, text=True
    )
    assert ended.stdout.split() == ["True"], ended.stderr
