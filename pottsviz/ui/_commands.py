"""What the menus hold."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING

from pottsviz._assets import ASSETS
from pottsviz._timeline import END
from pottsviz.io._partition import PARTITION_KINDS
from pottsviz.io._read import ENDINGS
from pottsviz.ui._lessons.lesson import ENDING as LESSON_ENDING
from pottsviz.ui._lessons.lesson import built_in_lessons, read_lesson
from pottsviz.ui._menus import Command, Items, Menus, Submenu
from pottsviz.ui._player import Player
from pottsviz.ui._settings import recent_files
from pottsviz.ui._theme import DARK
from pottsviz.ui._widgets.dialogs import ask_open_path, ask_save_path
from pottsviz.ui._widgets.export_dialog import ExportDialog
from pottsviz.ui._widgets.help import show_about, show_keys

if TYPE_CHECKING:
    from pottsviz.ui._window import Window


def menus_of(window: "Window") -> Menus:
    return {
        "&File": _filing(window),
        "&Edit": [
            Command("undo", "&Undo", window.hands.history.undo, "Ctrl+Z"),
            Command("redo", "&Redo", window.hands.history.redo, "Ctrl+Shift+Z Ctrl+Y"),
        ],
        "&Step": _stepping(window.player),
        "Sli&der": _sliding(window),
        "&View": _viewing(window),
        "&Learn": _learning(window),
        "&Help": [
            Command("keys", "&Keys", lambda: show_keys(window, window.commands.values()), "F1 ?"),
            Command("about", "&About PottsViz", partial(show_about, window)),
        ],
    }


def _filing(window: "Window") -> Items:
    document, exporter = window.document, window.exporter

    def export(kind: str) -> None:
        window.player.pause()
        ExportDialog(window, window.state, exporter, kind).open()

    def export_partition() -> None:
        if path := ask_save_path(
            window, "Export the optimal partition", "partition", PARTITION_KINDS
        ):
            exporter.save_partition(path)

    def examples() -> list[tuple[str, Callable[[], object]]]:
        paths = sorted((ASSETS / "examples").iterdir())
        return [(path.stem.capitalize(), partial(window.open, path)) for path in paths]

    return [
        Command(
            "open",
            "&Open…",
            partial(_ask_to_open, window, "Graphs, scenes and lessons", (*ENDINGS, LESSON_ENDING)),
            "Ctrl+O",
        ),
        Submenu(
            "Open &recent",
            lambda: [(str(path), partial(window.open, path)) for path in recent_files()],
        ),
        Submenu("E&xamples", examples),
        None,
        Command("save", "&Save scene", document.save, "Ctrl+S"),
        Command("save-as", "Save scene &as…", document.save_as, "Ctrl+Shift+S"),
        None,
        Command("export-picture", "&Export picture…", partial(export, "picture"), "Ctrl+E"),
        Command("export-film", "Export &film…", partial(export, "run"), "Ctrl+Shift+E"),
        Command("export-partition", "Export &partition…", export_partition, "Ctrl+P"),
        Command("copy", "&Copy picture", exporter.copy, "Ctrl+C"),
        None,
        Command("quit", "&Quit", window.close, "Ctrl+Q"),
    ]


def _stepping(player: Player) -> Items:
    return [
        Command("play", "&Play or pause", player.toggle, "Space"),
        Command("faster", "Faster", lambda: player.set_speed(player.speed + 1), "]"),
        Command("slower", "Slower", lambda: player.set_speed(player.speed - 1), "["),
        None,
        Command("stage-forward", "Next stage", partial(player.by_moves, 1), "Right"),
        Command("stage-back", "Previous stage", partial(player.by_moves, -1), "Left"),
        Command("site-forward", "Next site", partial(player.by_sites, 1), "Shift+Right PgDown"),
        Command("site-back", "Previous site", partial(player.by_sites, -1), "Shift+Left PgUp"),
        Command("next-merge", "Next &merge", partial(player.to_merge, 1), "M"),
        Command("previous-merge", "Previous merge", partial(player.to_merge, -1), "Shift+M"),
        None,
        Command("first", "&First step", partial(player.go_to, 0), "Home"),
        Command("last", "&Result", partial(player.go_to, END), "End"),
    ]


def _sliding(window: "Window") -> Items:
    slider = window.slider
    return [
        Command("next-breakpoint", "&Next breakpoint", partial(slider.to_breakpoint, 1), "."),
        Command(
            "previous-breakpoint", "&Previous breakpoint", partial(slider.to_breakpoint, -1), ","
        ),
        Command("critical", "&Critical point", slider.to_critical, "C"),
        None,
        Command("nudge-up", "Slider a little up", partial(slider.nudge, 1), "Ctrl+Right"),
        Command("nudge-down", "Slider a little down", partial(slider.nudge, -1), "Ctrl+Left"),
        Command("step-up", "Slider ten times as far up", partial(slider.nudge, 10), "Ctrl+Up"),
        Command(
            "step-down", "Slider ten times as far down", partial(slider.nudge, -10), "Ctrl+Down"
        ),
    ]


def _viewing(window: "Window") -> Items:
    state = window.state
    return [
        Command("steps", "&Steps", partial(state.open_page, "steps"), "1"),
        Command("phases", "&Phases", partial(state.open_page, "phases"), "2"),
        Command("samples", "&Many samples", partial(state.open_page, "samples"), "3"),
        None,
        Command("zoom-in", "Zoom &in", lambda: window.active_view().zoom_by(1.5), "+ ="),
        Command("zoom-out", "Zoom &out", lambda: window.active_view().zoom_by(1 / 1.5), "-"),
        Command("fit", "&Whole picture", window.fit_views, "0"),
        Command("zoom-to-u", "Zoom to &u", window.lattice.zoom_to_u, "U"),
        None,
        Command(
            "many-nodes",
            "More of &H and N",
            lambda on: state.change_options(many_nodes=on),
            "H",
            True,
        ),
        Command(
            "tied-bonds", "&Tied bonds", lambda on: state.change_options(tied_bonds=on), "T", True
        ),
        None,
        Command("hall", "&Lecture hall", window.arrangement.set_hall, "F11 F5", True),
        Command("hall-model", "Model controls in the hall", window.arrangement.toggle_model, "S"),
        Command(
            "leave-hall",
            "Leave the lecture hall",
            partial(window.arrangement.set_hall, False),
            "Esc",
        ),
        Command("dark", "&Dark theme", window.arrangement.set_dark, "D", True),
        Command("reset", "&Reset the layout", window.arrangement.reset),
    ]


def _learning(window: "Window") -> Items:
    state, tutor = window.state, window.tutor

    def open_diagrams() -> None:
        window.player.pause()
        window.document.open_diagrams()

    def enter_or_leave_cut() -> None:
        window.player.pause()
        state.open_page("steps" if state.options.page == "flow" else "flow")

    def lessons() -> list[tuple[str, Callable[[], object]]]:
        return [
            (lesson.title, partial(tutor.start, lesson))
            for lesson in map(read_lesson, built_in_lessons())
        ]

    return [
        Command(
            "first-lesson", "&Start the lessons", lambda: tutor.open(built_in_lessons()[0]), "L"
        ),
        Submenu("&Lessons", lessons),
        Command(
            "open-lesson",
            "&Open a lesson…",
            partial(_ask_to_open, window, "Lessons", [LESSON_ENDING]),
        ),
        Command("next-page", "Next page of the lesson", partial(tutor.turn, 1), "N"),
        Command("previous-page", "Previous page", partial(tutor.turn, -1), "Shift+N"),
        None,
        Command("diagrams", "&Why one diagram wins", open_diagrams, "W"),
        Command("flow", "&Inside the cut, or out again", enter_or_leave_cut, "I"),
        Command("predict", "&Predict W", window.hands.predict, "P", True),
    ]


def _ask_to_open(window: "Window", name: str, endings: Iterable[str]) -> None:
    if path := ask_open_path(window, "Open", name, endings):
        window.open(path)


def mirror_commands(window: "Window") -> None:
    state, history = window.state, window.hands.history
    checked = {
        "many-nodes": state.options.many_nodes,
        "tied-bonds": state.options.tied_bonds,
        "predict": state.options.predict,
        "hall": window.arrangement.in_hall,
        "dark": state.theme is DARK,
    }
    enabled = {
        "critical": state.axis.critical,
        "undo": history.canUndo(),
        "redo": history.canRedo(),
        "hall-model": window.arrangement.in_hall,
        "leave-hall": window.arrangement.in_hall,
        "next-page": window.tutor.lesson is not None,
        "previous-page": window.tutor.lesson is not None,
    }
    for name, on in checked.items():
        window.commands[name].setChecked(on)
    for name, on in enabled.items():
        window.commands[name].setEnabled(on)
