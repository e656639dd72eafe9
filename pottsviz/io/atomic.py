"""Writes that either finish or leave the earlier file as it was."""

import os
import secrets
import shutil
import stat
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from pottsviz.types import Progress


def format_of(path: Path, endings: Collection[str], what: str) -> str:
    """Return the file's ending, which picks its format."""
    if path.suffix.lower() not in endings:
        raise ValueError(
            f"cannot write {what} to {path.name}: the name must end in {', '.join(endings)}"
        )
    return path.suffix.lower()


def check_destination(path: Path) -> None:
    """Fail before long work rather than after it."""
    if not path.parent.is_dir():
        raise OSError(f"cannot write {path}: the folder {path.parent} does not exist")
    if is_read_only(path):
        raise PermissionError(f"cannot write {path}: it is read-only")


def is_read_only(path: Path) -> bool:
    """A rename would replace such a file, as it asks only the folder. The mark binds root too."""
    if not path.is_file():
        return False
    anyone_writes = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
    return not (path.stat().st_mode & anyone_writes and os.access(path, os.W_OK))


def scratch_in(folder: Path, ending: str = "") -> Path:
    """Return a new hidden name in the folder. Nothing is created."""
    return folder / f".pottsviz-{secrets.token_hex(4)}{ending}"


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path beside path, which takes its place if the block ends well."""
    check_destination(path)
    target = path.resolve()  # a link goes on pointing at the file
    scratch = scratch_in(target.parent, path.suffix)
    try:
        scratch.touch()
        yield scratch
        with scratch.open("rb+") as file:
            os.fsync(file.fileno())
        if is_read_only(target):  # it became so during the work
            raise PermissionError("it is read-only")
        if target.is_file():
            shutil.copymode(target, scratch)
        scratch.replace(target)
    except OSError as error:
        kept = " The earlier file is unchanged." if target.is_file() else ""
        raise OSError(f"cannot write {path}: {error.strerror or error}.{kept}") from error
    finally:
        if scratch.exists():
            scratch.unlink()


def write_text(path: Path, text: str) -> None:
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="")


def write_bytes(path: Path, content: bytes, progress: Progress) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(content)
        progress(1)  # the last chance to cancel
