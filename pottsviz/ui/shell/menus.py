"""Turns lists of commands into menus and keys."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from pottsviz.scene.core.plain_text import one_line
from pottsviz.ui.shell.keyboard_layouts import AnyLayout


class Command(NamedTuple):
    """One entry of a menu: its text, its keys, and the function that it runs."""

    name: str
    text: str
    run: Callable[..., object]
    keys: str = ""  # alternatives are separated by spaces
    checked: Callable[[], bool] | None = None  # makes it a switch, and run gets the new state
    enabled: Callable[[], bool] = lambda: True
    needs_scene: bool = True  # and so is greyed out on the home of the course and on Practise


class Submenu(NamedTuple):
    """A submenu of commands, or of entries that a function lists each time that it opens."""

    text: str
    entries: "Items | Callable[[], list[tuple[str, Callable[[], object]]]]"


Items = list[Command | Submenu | None]  # None is a separator


class Menus(dict[str, QAction]):
    """Fills the menu bar, and holds the actions of its commands by name."""

    def __init__(self, window: QMainWindow, menus: dict[str, Items]) -> None:
        super().__init__()
        self._window, self._commands = window, list[Command]()
        AnyLayout(window)
        for title, items in menus.items():
            self._add(window.menuBar().addMenu(title), items)

    def mirror(self, shows_scene: bool) -> None:
        """Tick and grey out the actions, as their commands say."""
        for command in self._commands:
            action = self[command.name]
            action.setEnabled(command.enabled() and (shows_scene or not command.needs_scene))
            if command.checked:
                action.setChecked(command.checked())

    def _add(self, menu: QMenu, items: Items) -> None:
        for item in items:
            if item is None:
                menu.addSeparator()
            elif isinstance(item, Command):
                menu.addAction(self._action_for(item))
            elif isinstance(item.entries, list):
                self._add(menu.addMenu(item.text), item.entries)
            else:
                submenu = menu.addMenu(item.text)
                submenu.aboutToShow.connect(partial(_list_anew, submenu, item.entries))

    def _action_for(self, command: Command) -> QAction:
        action = QAction(command.text, self._window, checkable=command.checked is not None)
        action.setShortcuts([QKeySequence(keys) for keys in command.keys.split()])
        action.triggered.connect(_slot(command))
        self._window.addAction(action)  # keeps the keys working while the menu bar is hidden
        self._commands.append(command)
        self[command.name] = action
        return action


def _list_anew(menu: QMenu, entries: Callable[[], list[tuple[str, Callable[[], object]]]]) -> None:
    menu.clear()
    for text, run in entries():
        action = menu.addAction(one_line(text).replace("&", "&&"))
        action.triggered.connect(_slot(Command("", text, run)))
    if menu.isEmpty():
        menu.addAction("None yet").setEnabled(False)


def _slot(command: Command) -> Callable[[bool], object]:
    return lambda checked: command.run(checked) if command.checked else command.run()
