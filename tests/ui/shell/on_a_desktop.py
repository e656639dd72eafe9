"""Checks that run in a process of their own, on the X server of `test_real_desktops.py`."""

import os
import subprocess
import sys

from pottsviz.drawing.core.application import application

app = application()

from PySide6.QtCore import QEventLoop, QTimer  # noqa: E402
from PySide6.QtWidgets import QAbstractButton, QDialog, QScrollArea  # noqa: E402

from pottsviz.drawing.core.theme import DARK  # noqa: E402
from pottsviz.model.recipe import Recipe  # noqa: E402
from pottsviz.scene.core.problem import Problem  # noqa: E402
from pottsviz.ui.shell.window import Window  # noqa: E402

X11_CODES = {"Shift": 50, "Ctrl": 37, "Alt": 64, "AltGr": 108, "<": 94}
for first, row in {
    10: "1234567890-=",
    24: "QWERTYUIOP[]",
    38: "ASDFGHJKL;'",
    52: "ZXCVBNM,./",
}.items():
    X11_CODES |= {key: code for code, key in enumerate(row, first)}
# Where a layout has a key, in the names of the US keyboard, unless that is in the same place.
US = {"+": "Shift =", "<": "Shift ,", ">": "Shift .", "?": "Shift /"}
MOVED = {
    "us": US,
    "de": {"Y": "Z", "Z": "Y", "+": "]", "-": "/", "=": "Shift 0", "?": "Shift -"}
    | {">": "Shift <", "[": "AltGr 8", "]": "AltGr 9"},
    "fr": {"Q": "A", "W": "Z", "Z": "W", "M": ";", ",": "M", ".": "Shift ,", "?": "Shift M"}
    | {"+": "Shift =", "-": "6", ">": "Shift <", "[": "AltGr 5", "]": "AltGr -"}
    | {digit: f"Shift {digit}" for digit in "012345678"},
    "il": US | {"[": "]", "]": "[", "<": "Shift .", ">": "Shift ,"},
    "ru": US | {"?": "Shift 7"},
}


def pause(milliseconds):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def wait(condition):
    for _ in range(1000):
        if condition():
            return
        pause(10)


def press(*chords):
    codes = ("+".join(str(X11_CODES[key]) for key in chord.split()) for chord in chords)
    subprocess.run(["xdotool", "key", "--delay", "0", *codes], check=True)


def switch_to(layout):
    subprocess.run(["setxkbmap", layout], check=True)
    press("Shift")  # so that the new layout is taken up
    pause(100)


def activate(window):
    window.activateWindow()
    wait(window.isActiveWindow)


def keys(window):
    window.commands["practise"].trigger()
    practice, fired = window.pages["practice"], []
    activate(window)
    switch_to("ru")
    press("Alt S")
    wait(lambda: practice.attempt.results)
    assert practice.attempt.results

    window.commands["new"].trigger()
    activate(window)
    switch_to("de")
    subprocess.run(["xdotool", "key", "Return"], check=True)
    wait(lambda: window.graph_editor.editable.sites)
    press("=", "Shift E", "V", "AltGr 9")
    wait(lambda: window.graph_editor.editable.sites[0].name.endswith("]"))
    assert window.graph_editor.editable.sites[0].name == "Év]"

    window.commands["steps"].trigger()
    wait(lambda: window.state.solver.up_to_date)
    for part in (window.state.inputs, window.state.messages, window.state.appearance):
        part.blockSignals(True)  # or it would grey commands out again
    window.setFocus()
    wanted = []
    for name, action in window.commands.items():
        action.setEnabled(True)
        action.triggered.disconnect()
        action.triggered.connect(lambda _=False, name=name: fired.append(name))
        for shortcut in action.shortcuts():
            *held, key = shortcut.toString().replace("l+", "l ").replace("t+", "t ").split()
            if len(key) == 1:
                wanted.append((name, held, key))
    for layout in ("us", "de", "fr", "fr,us", "il", "il,us", "ru", "ru,us"):
        switch_to(layout)
        fired.clear()
        press(*(" ".join([*held, MOVED[layout[:2]].get(key, key)]) for _, held, key in wanted))
        wait(lambda: len(fired) >= len(wanted))
        assert fired == [name for name, *_ in wanted], (layout, fired)


def assert_fits(top, name):
    pause(30)
    room = top.screen().size()
    assert top.size().boundedTo(room) == top.size(), (name, top.size())
    for area in top.findChildren(QScrollArea):
        assert not area.horizontalScrollBar().isVisible(), name
    for each in top.findChildren(QAbstractButton):
        if each.isVisible() and each.window() is top and each.text():
            needed = each.fontMetrics().horizontalAdvance(each.text().replace("&", ""))
            if each.inherits("QCheckBox"):
                needed = each.sizeHint().width()
            assert each.width() >= needed, (name, each.text())
            assert each.mapTo(top, each.rect().topRight()).x() < top.width(), (name, each.text())


def fit(window):
    assert_fits(window, "as it opens")
    for hall in (False, True):
        window.panel_layout.set_hall(hall)
        window.resize(window.screen().size())  # there is no window manager to do it
        for name in [
            "phases",
            "many-samples",
            "spins",
            "why-it-works",
            "the-bill",
            "inside-the-cut",
            "export-film",
            "course",
            "homework",
            "practise",
            "keys",
            "glossary",
        ]:
            window.commands[name].trigger()
            wait(lambda: window.state.solver.up_to_date)
            dialogs = [each for each in window.findChildren(QDialog) if each.isVisible()]
            assert_fits(dialogs[0] if dialogs else window, (name, hall))
            for each in dialogs:
                each.reject()


def dark_and_large(window):
    assert window.state.appearance.theme is DARK
    assert window.menuBar().fontInfo().pixelSize() == 20  # of 24, as the screen is low
    for dark in (True, False):
        window.panel_layout.set_dark(dark)
        image = window.sidebar.sample.tied.grab().toImage()
        across = [image.pixelColor(x, image.height() // 2).lightness() for x in range(15)]
        assert max(across) - min(across) > 100, dark
    window.commands["phases"].trigger()
    assert_fits(window, "phases")


if __name__ == "__main__":
    main = Window()
    main.panel_layout.show()
    main.state.inputs.open(Problem(Recipe(seed=305)))
    wait(lambda: main.state.solver.up_to_date)
    globals()[sys.argv[1]](main)
    os._exit(0)  # without waiting for work in the background
