"""What Windows and macOS do differently, as far as it can be imitated."""

import errno
import os
import subprocess
import sys

import pytest

from pottsviz.cli import main
from pottsviz.scene.core.problem import Problem


def test_a_pipe_that_is_not_utf_8_gets_words_and_no_question_marks():
    command = [
        sys.executable,
        "-m",
        "pottsviz",
        "ensemble",
        "--sizes",
        "2",
        "--samples",
        "1",
        "--w1",
        "-0.25",
    ]
    output = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert b"(5+sqrt5)/4" in output and b"?" not in output


def test_there_may_be_no_console_at_all(tmp_path):
    program = "import sys; sys.stdout = sys.stderr = None; from pottsviz.cli import main\n"
    program += "sys.exit(main(['solve', '-o', 'a.csv']) + main(['solve', '--size', '0']))"
    assert subprocess.run([sys.executable, "-c", program], cwd=tmp_path).returncode == 2
    assert (tmp_path / "a.csv").exists()


def test_a_closed_pipe_on_windows_ends_quietly():
    program = "import sys; from pottsviz.cli import main\n"
    program += f"def closed(*_): raise OSError({errno.EINVAL}, 'Invalid argument')\n"
    program += "sys.stdout.write = closed; sys.exit(main(['solve', '--json']))"
    ended = subprocess.run([sys.executable, "-c", program], capture_output=True)
    assert (ended.returncode, ended.stderr) == (141, b"")


@pytest.mark.parametrize("code", [errno.EINVAL, errno.EPIPE])
def test_the_same_error_from_anything_but_the_output_is_reported(code, monkeypatch, capsys):
    def failing(*_):
        raise OSError(code, "the cause")

    monkeypatch.setattr(Problem, "result", failing)
    assert main(["solve"]) == 2 and "the cause" in capsys.readouterr().err
