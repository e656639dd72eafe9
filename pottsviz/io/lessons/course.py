"""The files of the built-in course: a main path, and side trips that its pages offer."""

from functools import cache
from pathlib import Path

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
