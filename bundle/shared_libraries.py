"""Finds which shared libraries a set of Linux or Windows binaries links to."""

import re
from collections.abc import Iterable
from pathlib import Path

import lief

_BINARY_NAME = re.compile(r".+\.(so(\.\d+)*|dll|pyd)", re.IGNORECASE)


def _is_library(path: Path) -> bool:
    """Whether it is a shared library, a plugin or an extension module."""
    return bool(_BINARY_NAME.fullmatch(path.name)) and path.is_file()


def binaries_in(folder: Path) -> list[Path]:
    return sorted(filter(_is_library, folder.rglob("*")))


def needed_by(users: Iterable[Path], on_offer: Iterable[Path]) -> set[Path]:
    """Return those of the libraries on offer that the users link to, directly or not."""
    by_name = {library.name.lower(): library for library in on_offer}
    needed, unread = set(), list(users)
    while unread:
        for name in _links_of(unread.pop()):
            if library := by_name.pop(name.lower(), None):
                needed.add(library)
                unread.append(library)
    return needed


def _links_of(path: Path) -> list[str]:
    lief.logging.disable()  # it remarks on harmless oddities
    binary = lief.parse(path)
    if isinstance(binary, lief.PE.Binary):
        return [str(library.name) for library in (*binary.imports, *binary.delay_imports)]
    return [str(name) for name in binary.libraries] if isinstance(binary, lief.ELF.Binary) else []
