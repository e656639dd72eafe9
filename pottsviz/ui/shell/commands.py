"""The commands of each menu, with their keys."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from pottsviz.drawing.core.theme import DARK
from pottsviz.io.graphs.graph_file import ENDINGS
from pottsviz.io.graphs.partition_file import PARTITION_KINDS
from pottsviz.io.lessons import course
from pottsviz.io.lessons.lesson_file import ENDING as LESSON_ENDING
from pottsviz.io.lessons.lesson_file import read_built_in
from pottsviz.model.sketch import is_blank
from pottsviz.scene.core.timeline import END
from pottsviz.scene.pages import PAGES, page_with
from pottsviz.scene.phases.page import JOINING, PhaseOptions
from pottsviz.scene.steps.page import Prediction
from pottsviz.ui.brush.brush import Brush
from pottsviz.ui.common.dialogs import ask_open_path, ask_save_path
from pottsviz.ui.common.settings import recent_files
from pottsviz.ui.editor.graph_editor import GraphEditor
from pottsviz.ui.exercises.exercises_dialog import ExercisesDialog
from pottsviz.ui.exercises.practice_window import practise
from pottsviz.ui.export.export_dialog import ExportDialog
from pottsviz.ui.export.exporter import Exporter
from pottsviz.ui.lattice.clicks import Clicks
from pottsviz.ui.lessons.course_progress import is_done
from pottsviz.ui.lessons.lesson_runner import LessonRunner
from pottsviz.ui.phases.slider import SliderControl
from pottsviz.ui.scenes.document import Document
from pottsviz.ui.scenes.examples import Examples
from pottsviz.ui.scenes.navigator import Navigator
from pottsviz.ui.scenes.undo import UndoHistory
from pottsviz.ui.shell.help import show_about, show_glossary, show_keys
from pottsviz.ui.shell.menus import Command, Items, Submenu
from pottsviz.ui.shell.panel_layout import PanelLayout
from pottsviz.ui.shell.view_group import ViewGroup
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.animator import Animator
from pottsviz.ui.steps.player import Playable, Player

Opener = Callable[[Path], None]


def file_menu(
    parent: QWidget,
    state: AppState,
    document: Document,
    exporter: Exporter,
    playing: Callable[[], Playable],
    open_path: Opener,
    graph_editor: GraphEditor,
) -> Items:
    def on_a_graph(name: str, text: str, run: Callable[[], object], keys: str) -> Command:
        return Command(
            name, text, run, keys, enabled=lambda: not is_blank(state.inputs.problem.source)
        )

    def export(kind: str) -> None:
        playing().pause()
        ExportDialog(parent, state, exporter, kind).open()

    def export_partition() -> None:
        if path := ask_save_path(
            parent, "Export the optimal partition", "partition", PARTITION_KINDS
        ):
            exporter.save_partition(path)

    return [
        Command("new", "&New graph", graph_editor.new_graph, "Ctrl+N"),
        Command(
            "open",
            "&Open…",
            partial(
                _ask_to_open,
                parent,
                open_path,
                "Graphs, scenes and lessons",
                (*ENDINGS, LESSON_ENDING),
            ),
            "Ctrl+O",
        ),
        Command(
            "open-table",
            "Open a &table, naming its columns…",
            partial(_ask_to_open, parent, document.open_with_columns, "Tables", ENDINGS),
        ),
        Submenu(
            "Open &recent",
            lambda: [(str(path), partial(open_path, path)) for path in recent_files()],
        ),
        Submenu("E&xamples", Examples(state, document, open_path).entries),
        None,
        on_a_graph("save", "&Save scene", document.save, "Ctrl+S"),
        on_a_graph("save-as", "Save scene &as…", document.save_as, "Ctrl+Shift+S"),
        None,
        on_a_graph("export-picture", "&Export picture…", partial(export, "picture"), "Ctrl+E"),
        on_a_graph("export-film", "Export &film…", partial(export, "run"), "Ctrl+Shift+E"),
        on_a_graph("export-partition", "Export &partition…", export_partition, "Ctrl+P"),
        on_a_graph("copy", "&Copy picture", exporter.copy, "Ctrl+C"),
        None,
        Command("quit", "&Quit", parent.close, "Ctrl+Q"),
    ]


def edit_menu(history: UndoHistory, brush: Brush) -> Items:
    def painting() -> bool:
        return brush.on

    return [
        # Never greyed out, so that their keys can reply that there is nothing to undo or redo.
        Command("undo", "&Undo", history.undo, "Ctrl+Z"),
        Command("redo", "&Redo", history.redo, "Ctrl+Shift+Z Ctrl+Y"),
        None,
        Command("brush", "&Brush", brush.turn, "Ctrl+B", checked=painting),
        Command("brush-coat", "Strong, &weak or restore", brush.next_coat, "K", enabled=painting),
        Command("brush-larger", "&Larger brush", partial(brush.grow, 1), ">", enabled=painting),
        Command("brush-smaller", "&Smaller brush", partial(brush.grow, -1), "<", enabled=painting),
    ]


def step_menu(player: Player, playing: Callable[[], Playable]) -> Items:
    return [
        Command("play", "&Play or pause", lambda: playing().toggle(), "Space"),
        Command("faster", "Faster", lambda: player.set_speed(player.speed + 1), "Up ]"),
        Command("slower", "Slower", lambda: player.set_speed(player.speed - 1), "Down ["),
        None,
        Command("stage-forward", "Next stage", lambda: playing().by_moves(1), "Right"),
        Command("stage-back", "Previous stage", lambda: playing().by_moves(-1), "Left"),
        Command("site-forward", "Next site", partial(player.by_sites, 1), "Shift+Right PgDown"),
        Command("site-back", "Previous site", partial(player.by_sites, -1), "Shift+Left PgUp"),
        Command("next-merge", "Next &merge", partial(player.to_merge, 1), "M"),
        Command("previous-merge", "Previous merge", partial(player.to_merge, -1), "Shift+M"),
        None,
        Command("first", "&First step", partial(player.go_to, 0), "Home"),
        Command("last", "&Result", partial(player.go_to, END), "End"),
    ]


def slider_menu(slider: SliderControl) -> Items:
    return [
        Command("next-breakpoint", "&Next breakpoint", partial(slider.to_breakpoint, 1), "."),
        Command(
            "previous-breakpoint", "&Previous breakpoint", partial(slider.to_breakpoint, -1), ","
        ),
        Command("critical", "To the &transition", slider.to_transition, "C"),
        None,
        Command("nudge-up", "Slider a little up", partial(slider.nudge, 1), "Ctrl+Right"),
        Command("nudge-down", "Slider a little down", partial(slider.nudge, -1), "Ctrl+Left"),
        Command("step-up", "Slider ten times as far up", partial(slider.nudge, 10), "Ctrl+Up"),
        Command(
            "step-down", "Slider ten times as far down", partial(slider.nudge, -10), "Ctrl+Down"
        ),
    ]


def view_menu(
    state: AppState, navigator: Navigator, views: ViewGroup, layout: PanelLayout, animator: Animator
) -> Items:
    def back() -> None:
        if views.enlarged:
            views.restore()
        else:
            layout.set_hall(False)

    def show_joining(on: bool) -> None:
        if state.inputs.refuses_page(page_with(JOINING)):
            return
        state.inputs.change_page_options(PhaseOptions, joining_map=on)
        navigator.turn_to(page_with(JOINING))

    def set_hall(on: bool) -> None:
        views.restore()
        layout.set_hall(on)

    def reset() -> None:
        views.restore()
        layout.reset()
        views.fit_all()

    def in_hall() -> bool:
        return layout.in_hall

    return [
        *_page_commands(navigator, side_trips=False),
        None,
        Command("zoom-in", "Zoom &in", lambda: views.active().zoom_by(1.5), "+ ="),
        Command("zoom-out", "Zoom &out", lambda: views.active().zoom_by(1 / 1.5), "-"),
        Command("fit", "&Whole picture", views.fit_all, "0"),
        Command("enlarge", "One view &fills the window", views.toggle_enlarged, "F"),
        Command("zoom-to-u", "Zoom to &u", views.lattice.zoom_to_u, "U"),
        None,
        _switch(state, "many_nodes", "More of &H and N", "H"),
        Command(
            "joining-map",
            "&Joining map",
            show_joining,
            "J",
            checked=lambda: state.inputs.page.lattice_view(state.inputs.options) is JOINING,
        ),
        _switch(state, "tied_bonds", "&Tied bonds", "T"),
        None,
        Command("hall", "&Lecture hall", set_hall, "F5 F11", checked=in_hall),
        Command(
            "hall-model", "Model controls in the hall", layout.toggle_model, "S", enabled=in_hall
        ),
        Command(
            "back",
            "Back from one view, or from the hall",
            back,
            "Esc",
            enabled=lambda: layout.in_hall or views.enlarged is not None,
        ),
        Command(
            "motion",
            "M&otion between stages",
            animator.set_enabled,
            checked=lambda: animator.enabled,
        ),
        Command(
            "dark",
            "&Dark theme",
            layout.set_dark,
            "D",
            checked=lambda: state.appearance.theme is DARK,
        ),
        Command("reset", "&Reset the layout", reset),
    ]


def _page_commands(navigator: Navigator, side_trips: bool) -> list[Command]:
    return [
        Command(page.name, page.command, partial(navigator.open, page), page.key)
        for page in PAGES.values()
        if page.side_trip == side_trips
    ]


def _switch(state: AppState, option: str, text: str, key: str) -> Command:
    """Make the command that turns one of the view's options on and off."""
    return Command(
        option.replace("_", "-"),
        text,
        lambda on: state.inputs.change_options(**{option: on}),
        key,
        checked=lambda: getattr(state.inputs.options, option),
    )


def learn_menu(
    parent: QWidget,
    state: AppState,
    navigator: Navigator,
    lesson_runner: LessonRunner,
    clicks: Clicks,
    exporter: Exporter,
    open_path: Opener,
) -> Items:
    def make_exercises(ending: str) -> None:
        ExercisesDialog(parent, state, exporter, ending).open()

    def in_lesson() -> bool:
        return lesson_runner.lesson is not None

    def lessons(paths: Iterable[Path]) -> list[tuple[str, Callable[[], object]]]:
        entries: list[tuple[str, Callable[[], object]]] = []
        for lesson in map(read_built_in, paths):
            tick = "  ✓" if is_done(lesson.path.stem) else ""
            entries.append((lesson.title + tick, partial(lesson_runner.start, lesson)))
        return entries

    return [
        Command("first-lesson", "&Start the lessons, or go on", lesson_runner.resume, "L"),
        Submenu("&Lessons", lambda: lessons(course.main_path().values())),
        Submenu("Side &trips", lambda: lessons(course.side_trips().values())),
        Command(
            "open-lesson",
            "&Open a lesson…",
            partial(_ask_to_open, parent, open_path, "Lessons", [LESSON_ENDING]),
        ),
        Command(
            "next-page",
            "Next page of the lesson",
            partial(lesson_runner.turn, 1),
            "N",
            enabled=in_lesson,
        ),
        Command(
            "previous-page",
            "Previous page",
            partial(lesson_runner.turn, -1),
            "Shift+N",
            enabled=in_lesson,
        ),
        None,
        Command("practise", "Pr&actise", partial(practise, parent, state), "Shift+P"),
        Command("exercise-sheets", "&Exercise sheets to print…", partial(make_exercises, ".pdf")),
        Command("exercise-page", "Exercises as a web pa&ge…", partial(make_exercises, ".html")),
        None,
        *_page_commands(navigator, side_trips=True),
        Command(
            "predict",
            "&Predict W",
            clicks.predict,
            "P",
            checked=lambda: state.inputs.options.of(Prediction).predict,
        ),
    ]


def help_menu(parent: QWidget, greet: Callable[[], None]) -> Items:
    return [
        Command("welcome", "&Welcome", greet),
        Command("keys", "&Keys", lambda: show_keys(parent, parent.actions()), "F1 ?"),
        Command("glossary", "&Glossary", partial(show_glossary, parent), "G"),
        Command("about", "&About PottsViz", partial(show_about, parent)),
    ]


def _ask_to_open(parent: QWidget, open_path: Opener, name: str, endings: Iterable[str]) -> None:
    if path := ask_open_path(parent, "Open", name, endings):
        open_path(path)
