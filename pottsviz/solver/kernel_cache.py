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
from tempfile import TemporaryDirectory

_CHECKSUM_BYTES = hashlib.sha256().digest_size


def cache_folder() -> Path | None:
    """Return the first folder for compiled code that can be written to, if there is one."""
    folders = []
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        folders.append(Path(chosen))
    folders.append(Path(__file__).parent / "__pycache__")
    user_cache = (
        os.environ.get("LOCALAPPDATA")
        or os.environ.get("XDG_CACHE_HOME")
        or os.path.expanduser("~/.cache")  # noqa: PTH111 (Path's raises where there is no home)
    )
    folders.append(Path(user_cache, "pottsviz"))
    for folder in folders:
        if _can_write_in(folder):
            return folder
    return None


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


def read_entry(entry: Path) -> dict[str, bytes]:
    """Return numba's files by their names, or none if the entry is missing or damaged."""
    try:
        content = entry.read_bytes()
    except OSError:
        return {}
    checksum, packed = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
    return pickle.loads(packed) if checksum == hashlib.sha256(packed).digest() else {}


@contextmanager
def unpacked(entry: Path) -> Iterator[Path]:
    """Yield a folder with the entry's files, and keep whatever numba writes in it."""
    with TemporaryDirectory(dir=entry.parent, ignore_cleanup_errors=True) as name:
        folder, before = Path(name), read_entry(entry)
        for file, content in before.items():
            (folder / file).parent.mkdir(exist_ok=True)
            (folder / file).write_bytes(content)
        yield folder
        with suppress(OSError):  # the kernel runs all the same
            after = {
                path.relative_to(folder).as_posix(): path.read_bytes()
                for path in folder.glob("*/*")
            }
            if after != before:
                packed = pickle.dumps(after)
                (folder / "entry").write_bytes(hashlib.sha256(packed).digest() + packed)
                (folder / "entry").replace(entry)
