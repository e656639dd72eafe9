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
