"""What is remembered from one start to the next."""

from pathlib import Path

from PySide6.QtCore import QSettings

_MOST_RECENT = 8


def settings() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "PottsViz", "PottsViz")


def recent_files() -> list[Path]:
    stored = settings().value("recent") or []
    return [Path(str(name)) for name in (stored if isinstance(stored, list) else [stored])]


def remember_file(path: Path) -> None:
    paths = dict.fromkeys([path.resolve(), *recent_files()])
    settings().setValue("recent", [str(each) for each in paths][:_MOST_RECENT])


def lesson_place() -> tuple[str, int]:
    """Return the built-in lesson and its page at which the student stopped."""
    name, _, number = str(settings().value("lessons/place") or "").partition(" ")
    return name, int(number) if number.isdecimal() else 0


def remember_lesson_place(name: str, number: int) -> None:
    settings().setValue("lessons/place", f"{name} {number}")


def is_lesson_done(name: str) -> bool:
    return settings().contains(f"lessons/done/{name}")


def remember_lesson_done(name: str) -> None:
    settings().setValue(f"lessons/done/{name}", True)
