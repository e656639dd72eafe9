"""Files that belong together are replaced together or not at all, whichever rename fails."""

import errno
import itertools
import os

import pytest

from pottsviz.cli import main
from pottsviz.io.core.atomic import NotRestored, replacing_together
from pottsviz.io.export.film_file import write_film
from pottsviz.types import no_progress

REPLACE = os.replace


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def fail_renames(monkeypatch, numbers, error):
    count = itertools.count()

    def replace(source, target):
        if next(count) in numbers:
            raise error
        REPLACE(source, target)

    monkeypatch.setattr(os, "replace", replace)


def write_pair(folder):
    with replacing_together(folder / "a.pdf", folder / "b.pdf") as scratches:
        for scratch in scratches:
            scratch.write_text("new")


@pytest.mark.parametrize("error", [PermissionError(13, "in use"), KeyboardInterrupt()], ids=repr)
@pytest.mark.parametrize("earlier", ["", "a", "b", "ab"])
def test_a_pair(earlier, error, tmp_path, monkeypatch):
    for name in earlier:
        (tmp_path / f"{name}.pdf").write_text(f"old {name}")
    before = contents(tmp_path)
    for number in range(len(earlier) + 2):
        fail_renames(monkeypatch, {number}, error)
        with pytest.raises((OSError, KeyboardInterrupt)):
            write_pair(tmp_path)
        assert contents(tmp_path) == before
    fail_renames(monkeypatch, set(), error)
    write_pair(tmp_path)
    assert contents(tmp_path) == dict.fromkeys([tmp_path / "a.pdf", tmp_path / "b.pdf"], b"new")


def test_what_cannot_be_put_back_is_kept_and_named(tmp_path, monkeypatch):
    for name in "ab":
        (tmp_path / f"{name}.pdf").write_text(f"old {name}")
    fail_renames(monkeypatch, range(3, 99), PermissionError(13, "in use"))
    with pytest.raises(NotRestored) as failure:
        write_pair(tmp_path)
    assert sorted(contents(tmp_path).values()) == [b"old a", b"old b"]
    assert "unchanged" not in str(failure.value)
    assert any(path.name in str(failure.value) for path in tmp_path.iterdir())


@pytest.mark.parametrize(("earlier", "renames"), [(0, 1), (1, 3), (3, 5)])
def test_a_folder_of_frames(earlier, renames, tmp_path, monkeypatch):
    for number in range(1, earlier + 1):
        (tmp_path / "film").mkdir(exist_ok=True)
        (tmp_path / "film" / f"frame-0000{number}.png").write_text(f"old {number}")
    before = contents(tmp_path)
    for number in range(renames):
        fail_renames(monkeypatch, {number}, PermissionError(13, "in use"))
        with pytest.raises(OSError, match="in use"):
            write_film(tmp_path / "film", [bytes(4 * 64)] * 2, (8, 8), 5, no_progress)
        assert contents(tmp_path) == before


@pytest.mark.parametrize("command", ["solve", "ensemble --sizes 3 --samples 2"])
@pytest.mark.parametrize(("code", "status"), [(errno.EINVAL, 0), (errno.EIO, 2)])
def test_a_drive_that_cannot_sync_is_used_and_one_that_fails_is_named(
    command, code, status, tmp_path, monkeypatch, capsys
):
    def refuse(_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, "fsync", refuse)
    assert main([*command.split(), "-o", str(tmp_path / "a.csv")]) == status
    assert ("cannot write" in capsys.readouterr().err) == bool(status)
