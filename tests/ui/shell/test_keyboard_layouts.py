"""Key presses as each platform reports them. `test_real_desktops.py` has real ones."""

from types import SimpleNamespace

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QInputMethodEvent, QInputMethodQueryEvent, QKeyEvent
from PySide6.QtWidgets import QApplication

from pottsviz.ui.shell import keyboard_layouts

HELD = Qt.KeyboardModifier
NONE, SHIFT, CTRL = HELD.NoModifier, HELD.ShiftModifier, HELD.ControlModifier
# The scan code and the virtual key of the places that a US keyboard calls so.
PLACES = {
    "linux": {"M": (58, 0), "W": (25, 0), "Z": (52, 0), ".": (60, 0), "9": (18, 0)},
    "win32": {"M": (50, 77), "W": (17, 87), "Z": (44, 90), ".": (52, 190), "9": (10, 57)},
    "darwin": {"M": (0, 46), "W": (0, 13), "Z": (0, 6), ".": (0, 47), "9": (0, 25)},
}
PRESSES = [
    ("M", "ь", NONE, "next-merge"),
    ("M", "Ь", SHIFT, "previous-merge"),
    ("W", "'", NONE, "one-diagram-wins"),
    ("Z", "я", CTRL, "undo"),
    (".", "ץ", NONE, "next-breakpoint"),
    (".", "Ю", SHIFT, "brush-larger"),
    ("9", "]", CTRL | HELD.AltModifier, "faster"),
    ("M", ",", NONE, "previous-breakpoint"),
]


def press(app, monkeypatch, platform, place, text, held):
    monkeypatch.setattr(keyboard_layouts, "sys", SimpleNamespace(platform=platform))
    codes = PLACES[platform][place]
    event = QKeyEvent(QEvent.Type.KeyPress, ord(text.upper()), held, *codes, 0, text)
    QApplication.sendEvent(app.window.windowHandle(), event)


def test_a_key_runs_its_command_on_any_layout_but_types_in_a_field(app, monkeypatch):
    fired = []
    for name, action in app.window.commands.items():
        action.setEnabled(True)
        action.triggered.disconnect()
        action.triggered.connect(lambda _=False, name=name: fired.append(name))
    for platform in PLACES:
        for *keys, command in PRESSES:
            press(app, monkeypatch, platform, *keys)
            assert fired == [command], (platform, keys)
            fired.clear()
    field = app.window.sidebar.sample.fields["seed"]
    field.setFocus()
    field.selectAll()
    for place, text, held, _ in PRESSES:
        if held != CTRL:
            press(app, monkeypatch, "win32", place, text, held)
    assert (field.text(), fired) == ("ьЬ'ץЮ],", [])
    app.press("Esc")


def test_an_input_method_names_the_chosen_site(app):
    app.press("Ctrl+N")
    editor = app.window.pages["draw"].editor

    def listens():
        query = QInputMethodQueryEvent(Qt.InputMethodQuery.ImEnabled)
        QApplication.sendEvent(editor, query)
        return query.value(Qt.InputMethodQuery.ImEnabled)

    assert not listens()
    app.click(editor, QPoint(200, 200))
    app.settle()
    assert listens()
    for half_composed, done in (("´", ""), ("v", "É"), ("", "v")):
        event = QInputMethodEvent(half_composed, [])
        event.setCommitString(done)
        QApplication.sendEvent(QApplication.focusWidget(), event)
        assert half_composed in app.text(editor)
    app.press("Return")
    assert app.window.graph_editor.editable.sites[0].name == "Év"
