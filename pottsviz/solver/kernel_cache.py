"""Keeps numba's files for a kernel in one file with a checksum.

numba runs whatever machine code it finds in its cache, so damage there crashes the process. It
therefore sees only a private copy, which has been checked and which no other process can change.
"""

import hashlib
import os
import pickle
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_CHECKSUM_BYTES = hashlib.sha256().digest_size


def _folders() -> list[Path]:
    """Return the folders that may hold compiled code, the preferred one first."""
    folders = []
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        folders.append(Path(chosen))
    folders.append(Path(__file__).parent / "__pycache__")
    user_cache = (
        os.environ.get("LOCALAPPDATA")
        or os.environ.get("XDG_CACHE_HOME")
        or os.path.expanduser("~/.cache")  # noqa: PTH111 (Path's raises where there is no home)
    )
    return [*folders, Path(user_cache, "pottsviz")]


def cache_folder() -> Path | None:
    """Return the first folder for compiled code that can be written to, if there is one."""
    return next(filter(_can_write_in, _folders()), None)


def _can_write_in(folder: Path) -> bool:
    """Try it, since numba's own test hangs on Windows in a folder where it may not write."""
    trial = folder / secrets.token_hex(4)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        trial.touch()
        trial.unlink()
    except OSError:
        return False
    return True


def find_entry(name: str) -> dict[str, bytes]:
    """Return an entry of our own cache, or else of a preferred folder that can only be read.

    That is where an administrator's first start leaves the code, for all users of a computer room.
    """
    folders, own = _folders(), cache_folder()
    if own:
        folders = [own, *folders[: folders.index(own)]]
    return next(filter(None, (read_entry(folder / name) for folder in folders)), {})


def read_entry(entry: Path) -> dict[str, bytes]:
    """Return numba's files by their names, or none if the entry is missing or damaged."""
    try:
        content = entry.read_bytes()
    except OSError:
        return {}
    checksum, packed = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
    return pickle.loads(packed) if checksum == hashlib.sha256(packed).digest() else {}


def _write_entry(entry: Path, files: dict[str, bytes]) -> None:
    packed, scratch = pickle.dumps(files), entry.with_name(secrets.token_hex(4))
    try:
        scratch.write_bytes(hashlib.sha256(packed).digest() + packed)
        scratch.replace(entry)
    finally:
        scratch.unlink(missing_ok=True)


@contextmanager
def unpacked(name: str, into: Path) -> Iterator[None]:
    """Put an entry's files into a private folder, and afterwards keep what numba wrote there.

    numba names that folder after the path of the source, so the entry holds only the files' names.
    """
    before = find_entry(name)
    for file, content in before.items():
        (into / file).write_bytes(content)
    yield
    with suppress(OSError):  # the kernel runs all the same
        after = {path.name: path.read_bytes() for path in into.iterdir()}
        if after != before and (own := cache_folder()):
            _write_entry(own / name, after)
