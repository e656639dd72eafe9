"""Turns lists of commands into menus and keys."""

from collections.abc import Callable
from functools import partial
from itertools import chain
from typing import NamedTuple

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from pottsviz.scene.core.plain_text import one_line
from pottsviz.ui.shell.keyboard_layouts import AnyLayout

_NATIVE = QKeySequence.SequenceFormat.NativeText


class Command(NamedTuple):
    """One entry of a menu: its text, its keys, and the function that it runs."""

    name: str
    text: str
    run: Callable[..., object]
    keys: str = ""  # alternatives are separated by spaces
    checked: Callable[[], bool] | None = None  # makes it a switch, and run gets the new state
    enabled: Callable[[], bool] | None = None


class Submenu(NamedTuple):
    """A submenu whose entries are listed anew each time that it opens."""

    text: str
    entries: Callable[[], list[tuple[str, Callable[[], object]]]]


Items = list[Command | Submenu | None]  # None is a separator
Menus = dict[str, Items]


def install(window: QMainWindow, menus: Menus) -> dict[str, QAction]:
    """Fill the menu bar, and return the actions by name."""
    AnyLayout(window)
    actions = {}
    for title, commands in menus.items():
        menu = window.menuBar().addMenu(title)
        for command in commands:
            if command is None:
                menu.addSeparator()
                continue
            if isinstance(command, Submenu):
                submenu = menu.addMenu(command.text)
                submenu.aboutToShow.connect(partial(_fill, submenu, command))
                continue
            action = actions[command.name] = QAction(
                command.text, window, checkable=command.checked is not None
            )
            action.setShortcuts([QKeySequence(keys) for keys in command.keys.split()])
            action.setIconVisibleInMenu(False)
            if command.keys:
                action.setToolTip(f"{action.iconText()} ({action.shortcut().toString(_NATIVE)})")
            action.triggered.connect(_slot(command))
            menu.addAction(action)
            window.addAction(action)  # keeps the keys working while the menu bar is hidden
    return actions


def mirror(actions: dict[str, QAction], menus: Menus) -> None:
    """Tick and grey out the actions, as their commands say."""
    for command in chain.from_iterable(menus.values()):
        if isinstance(command, Command) and command.checked:
            actions[command.name].setChecked(command.checked())
        if isinstance(command, Command) and command.enabled:
            actions[command.name].setEnabled(command.enabled())


def _fill(menu: QMenu, submenu: Submenu) -> None:
    menu.clear()
    for text, run in submenu.entries():
        action = menu.addAction(one_line(text).replace("&", "&&"))
        action.triggered.connect(_slot(Command("", text, run)))
    if menu.isEmpty():
        menu.addAction("None yet").setEnabled(False)


def _slot(command: Command) -> Callable[[bool], object]:
    return lambda checked: command.run(checked) if command.checked else command.run()
