"""Writes that either finish or leave the earlier files as they were."""

import errno
import os
import secrets
import shutil
import stat
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from pottsviz.types import Progress

_CANNOT_SYNC = (errno.EINVAL, errno.ENOTSUP, errno.ENOSYS)  # as some network drives answer


class NotRestored(OSError):
    """A replacement failed halfway, and some earlier files could not be put back."""


def format_of(path: Path, endings: Collection[str], what: str) -> str:
    """Return the file's ending, which picks its format."""
    if path.suffix.lower() not in endings:
        raise ValueError(
            f"cannot write {what} to {path.name}: the name must end in {', '.join(endings)}"
        )
    return path.suffix.lower()


def check_destination(path: Path) -> None:
    """Raise an OSError if the path cannot be written, so as to fail before long work, not after."""
    if not path.parent.is_dir():
        raise OSError(f"cannot write {path}: the folder {path.parent} does not exist")
    if is_read_only(path):
        raise PermissionError(f"cannot write {path}: it is read-only")


def is_read_only(path: Path) -> bool:
    """Whether the path is a file that is marked read-only, even for root, or cannot be written.

    This must be checked, because a rename asks only the folder and would replace such a file.
    """
    if not path.is_file():
        return False
    anyone_writes = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
    return not (path.stat().st_mode & anyone_writes and os.access(path, os.W_OK))


def scratch_in(folder: Path, ending: str = "") -> Path:
    """Return a new hidden name in the folder. Nothing is created."""
    return folder / f".pottsviz-{secrets.token_hex(4)}{ending}"


def sync(descriptor: int) -> None:
    """Wait until a file is on the disk, if the drive can tell."""
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in _CANNOT_SYNC:
            raise


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path beside path, which takes its place if the block ends well."""
    with replacing_together(path) as (scratch,):
        yield scratch


@contextmanager
def replacing_together(*paths: Path) -> Iterator[list[Path]]:
    """Yield a scratch path beside each path. Either all of them take their places, or none does."""
    for path in paths:
        check_destination(path)
    targets = [path.resolve() for path in paths]  # a link goes on pointing at its file
    moves = {scratch_in(path.resolve().parent, path.suffix): path.resolve() for path in paths}
    try:
        for scratch in moves:
            scratch.touch()
        yield list(moves)
        for scratch, target in moves.items():
            with scratch.open("rb+") as file:
                sync(file.fileno())
            if is_read_only(target):  # it became so during the work
                raise PermissionError(f"{target.name} is read-only")
            if target.is_file():
                with suppress(PermissionError):  # a memory stick has no modes
                    shutil.copymode(target, scratch)
        move_together(moves)
    except NotRestored:
        raise
    except OSError as error:
        earlier = sum(target.is_file() for target in targets)
        kept = ["", " The earlier file is unchanged.", " The earlier files are unchanged."]
        names = " and ".join(map(str, paths))
        raise OSError(
            f"cannot write {names}: {error.strerror or error}.{kept[min(earlier, 2)]}"
        ) from error
    finally:
        for scratch in moves:
            if scratch.exists():
                scratch.unlink()


def move_together(moves: Mapping[Path, Path], removed: Iterable[Path] = ()) -> None:
    """Move files to their targets and remove others. If any of that fails, undo all of it."""
    targets = [*moves.values(), *removed]
    if len(targets) == len(moves) == 1:  # one rename needs no undoing
        next(iter(moves)).replace(targets[0])
        return
    if folders := [target for target in targets if target.is_dir()]:
        raise IsADirectoryError(f"{folders[0].name} is a folder")
    set_aside = {
        target: scratch_in(target.parent, f"-{target.name}")
        for target in targets
        if os.path.lexists(target)
    }
    try:
        for target, aside in set_aside.items():
            target.replace(aside)
        for source, target in moves.items():
            source.replace(target)
    except BaseException:  # Ctrl+C too
        _undo(moves, set_aside)
        raise
    for aside in set_aside.values():
        with suppress(OSError):  # the new files are all in place
            aside.unlink()


def _undo(moves: Mapping[Path, Path], set_aside: Mapping[Path, Path]) -> None:
    for source, target in moves.items():
        if not source.exists():
            with suppress(OSError):
                target.unlink()
    for target, aside in set_aside.items():
        with suppress(OSError):  # also for one that had not been set aside yet
            aside.replace(target)
    if left := [aside for aside in set_aside.values() if os.path.lexists(aside)]:
        raise NotRestored(
            "the files could not be replaced, and not all earlier ones could be put back. They are "
            f"safe in {left[0].parent} under hidden names, such as {left[0].name}"
        )


def write_text(path: Path, text: str) -> None:
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="")


def write_bytes(path: Path, content: bytes, progress: Progress) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(content)
        progress(1)  # the last chance to cancel
