"""The files of the built-in course: a main path, and side trips that its pages offer."""

import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from pottsviz.installation import ASSETS

ENDING = ".toml"
FOLDER = ASSETS / "lessons"


def main_path() -> dict[str, Path]:
    """Return the lessons of the main path by name, in their order."""
    return _lessons_in(FOLDER)


def side_trips() -> dict[str, Path]:
    return _lessons_in(FOLDER / "side-trips")


@cache
def _lessons_in(folder: Path) -> dict[str, Path]:
    return {path.stem: path for path in sorted(folder.glob(f"*{ENDING}"))}


class Card(NamedTuple):
    """What the home of the course shows of a lesson on the main path."""

    question: str
    page: int  # whose picture it shows, from 1
    view: str


@cache
def cards() -> dict[str, Card]:
    document = tomllib.loads((ASSETS / "course.toml").read_text(encoding="utf-8"))
    return {name: Card(**fields) for name, fields in document.items()}
