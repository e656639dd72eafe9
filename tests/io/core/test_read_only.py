"""No output takes the place of a file that may not be written."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from pottsviz.cli import main
from pottsviz.io.core.atomic import replacing
from pottsviz.io.export.film_file import write_film
from pottsviz.types import no_progress

FRAME = bytes(4 * 64)


def protected(path):
    path.write_text("earlier")
    path.chmod(0o444)
    return path


@pytest.mark.parametrize(
    "output",
    [
        *(f"solve a.{ending}" for ending in ("csv", "json", "npz", "graphml")),
        "scan a.csv",
        *(f"frames a.{ending}" for ending in ("png", "svg", "pdf", "html", "gif", "mp4")),
    ],
)
def test_a_read_only_file_is_kept(output, tmp_path, capsys):
    command, name = output.split()
    path = protected(tmp_path / name)
    assert main([command, "--size", "2", "-o", str(path)]) == 2
    assert f"cannot write {path}: it is read-only" in capsys.readouterr().err
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.parametrize("name", ["frame-00002.png", "frame-00009.png"])
def test_one_read_only_frame_keeps_them_all(name, tmp_path):
    (tmp_path / "frame-00001.png").write_text("earlier")
    protected(tmp_path / name)
    with pytest.raises(OSError, match=f"{name} is read-only"):
        write_film(tmp_path, [FRAME] * 3, (8, 8), 1, no_progress)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"] * 2


def test_a_file_that_becomes_read_only_during_the_work_is_kept(tmp_path):
    with pytest.raises(OSError, match="read-only"), replacing(tmp_path / "a.csv"):
        protected(tmp_path / "a.csv")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.skipif(os.name != "posix" or os.getuid() != 0, reason="only root can be two users")
def test_another_users_file_in_a_shared_folder_is_kept():
    program = (
        "import os, pathlib; from pottsviz.io.core.atomic import write_text\n"
        "folder = pathlib.Path(input()); os.setgid(65534); os.setuid(65534)\n"
        "write_text(folder / 'mine', 'new'); write_text(folder / 'theirs', 'new')"
    )
    with tempfile.TemporaryDirectory() as name:  # no other user may enter pytest's own
        folder = Path(name)
        folder.chmod(0o777)
        protected(folder / "theirs").chmod(0o644)
        result = subprocess.run(
            [sys.executable, "-c", program], input=name, capture_output=True, text=True
        )
        assert "theirs: it is read-only" in result.stderr
        kept = {file.name: file.read_text() for file in folder.iterdir()}
    assert kept == {"mine": "new", "theirs": "earlier"}


def test_a_read_only_ensemble_is_not_resumed(tmp_path, capsys):
    command = ["ensemble", "--sizes", "2", "--workers", "1", "-o", str(tmp_path / "a.csv")]
    assert main([*command, "--samples", "2"]) == 0
    (tmp_path / "a.csv").chmod(0o444)
    assert main([*command, "--samples", "3"]) == 2 and "read-only" in capsys.readouterr().err


@pytest.mark.skipif(os.name != "posix", reason="Windows has no such modes")
@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755])
def test_a_replaced_file_keeps_who_may_read_it(mode, tmp_path):
    (tmp_path / "a.csv").touch()
    (tmp_path / "a.csv").chmod(mode)
    assert main(["solve", "-o", str(tmp_path / "a.csv")]) == 0
    assert (tmp_path / "a.csv").stat().st_mode & 0o777 == mode
