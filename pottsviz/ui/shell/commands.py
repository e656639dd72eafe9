"""The commands of each menu, with their keys."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from pottsviz.drawing.core.theme import DARK
from pottsviz.io.graphs.graph_file import ENDINGS
from pottsviz.io.lessons.lesson_file import ENDING as LESSON_ENDING
from pottsviz.model.sketch import is_blank
from pottsviz.scene.core.timeline import END
from pottsviz.scene.places import PLACES, PRACTISE, TABS
from pottsviz.scene.steps.page import Prediction
from pottsviz.ui.common.dialogs import ask_open_path
from pottsviz.ui.common.settings import recent_files
from pottsviz.ui.exercises.homework_dialog import HomeworkDialog
from pottsviz.ui.lattice.clicks import Clicks
from pottsviz.ui.phases.slider import SliderControl
from pottsviz.ui.scenes.examples import Examples
from pottsviz.ui.shell.app_context import AppContext
from pottsviz.ui.shell.help import show_about, show_glossary, show_keys
from pottsviz.ui.shell.menus import Command, Items, Submenu
from pottsviz.ui.shell.panel_layout import PanelLayout
from pottsviz.ui.shell.view_group import ViewGroup
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.animator import Animator
from pottsviz.ui.steps.player import Playable, Player

_anywhere = partial(Command, needs_scene=False)


def file_menu(
    parent: QWidget,
    app: AppContext,
    open_path: Callable[[Path], None],
    export: Callable[[str], None],
) -> Items:
    state, document = app.state, app.document

    def has_a_graph() -> bool:
        return not is_blank(state.inputs.problem.source)

    def ask_to_open() -> None:
        endings = *ENDINGS, LESSON_ENDING
        if path := ask_open_path(parent, "Open", "Graphs, scenes and lessons", endings):
            open_path(path)

    def ask_to_open_a_table() -> None:
        if path := ask_open_path(parent, "Open", "Tables", ENDINGS):
            document.open_with_columns(path)

    on_a_graph = partial(Command, enabled=has_a_graph)
    return [
        _anywhere("new", "&New graph", app.graph_editor.new_graph, "Ctrl+N"),
        _anywhere("open", "&Open…", ask_to_open, "Ctrl+O"),
        _anywhere("open-table", "Open a &table, naming its columns…", ask_to_open_a_table),
        Submenu(
            "Open &recent",
            lambda: [(str(path), partial(open_path, path)) for path in recent_files()],
        ),
        Submenu("E&xamples", Examples(state, document, open_path).entries),
        None,
        on_a_graph("save", "&Save scene", document.save, "Ctrl+S", needs_scene=False),
        on_a_graph(
            "save-as", "Save scene &as…", document.save_as, "Ctrl+Shift+S", needs_scene=False
        ),
        None,
        on_a_graph("export-picture", "&Export a picture…", partial(export, "picture"), "Ctrl+E"),
        on_a_graph("export-film", "Export a &film…", partial(export, "film"), "Ctrl+Shift+E"),
        on_a_graph(
            "export-partition", "Export the &partition…", partial(export, "partition"), "Ctrl+P"
        ),
        on_a_graph("copy", "&Copy the picture", app.exporter.copy, "Ctrl+C"),
        _anywhere(
            "homework", "Print &homework…", lambda: HomeworkDialog(parent, app.exporter).open()
        ),
        None,
        _anywhere("quit", "&Quit", parent.close, "Ctrl+Q"),
    ]


def edit_menu(app: AppContext, clicks: Clicks) -> Items:
    history, brush = app.document.history, app.brush

    def painting() -> bool:
        return brush.on

    def predicting() -> bool:
        return app.state.inputs.options.of(Prediction).predict

    return [
        # Not greyed out, so that their keys can reply that there is nothing to undo or redo.
        Command("undo", "&Undo", history.undo, "Ctrl+Z"),
        Command("redo", "&Redo", history.redo, "Ctrl+Shift+Z Ctrl+Y"),
        None,
        Command("brush", "&Brush", brush.turn, "Ctrl+B", checked=painting),
        Command("brush-coat", "Strong, &weak or restore", brush.next_coat, "K", enabled=painting),
        Command("brush-larger", "&Larger brush", partial(brush.grow, 1), ">", enabled=painting),
        Command("brush-smaller", "&Smaller brush", partial(brush.grow, -1), "<", enabled=painting),
        None,
        Command("predict", "&Predict W", clicks.predict, "P", checked=predicting),
    ]


def view_menu(
    state: AppState, views: ViewGroup, layout: PanelLayout, animator: Animator, back: Command
) -> Items:
    def set_hall(on: bool) -> None:
        views.restore()
        layout.set_hall(on)

    def reset() -> None:
        views.restore()
        layout.reset()
        views.fit_all()

    def switch(option: str, text: str, key: str) -> Command:
        return Command(
            option.replace("_", "-"),
            text,
            lambda on: state.inputs.change_options(**{option: on}),
            key,
            checked=lambda: getattr(state.inputs.options, option),
        )

    def in_hall() -> bool:
        return layout.in_hall

    def is_dark() -> bool:
        return state.appearance.theme is DARK

    return [
        Command("zoom-in", "Zoom &in", lambda: views.active().zoom_by(1.5), "+ ="),
        Command("zoom-out", "Zoom &out", lambda: views.active().zoom_by(1 / 1.5), "-"),
        Command("fit", "&Whole picture", views.fit_all, "0"),
        Command("zoom-to-u", "Zoom to &u", views.lattice.zoom_to_u, "U"),
        Command("enlarge", "One view &fills the window", views.toggle_enlarged, "F"),
        back,
        None,
        switch("many_nodes", "More of &H and N", "H"),
        switch("tied_bonds", "&Tied bonds", "T"),
        _anywhere(
            "motion", "&Motion between stages", animator.set_enabled, "", lambda: animator.enabled
        ),
        None,
        _anywhere("hall", "&Lecture hall", set_hall, "F5 F11", checked=in_hall),
        _anywhere(
            "hall-sidebar", "&Sidebar in the hall", layout.toggle_sidebar, "S", enabled=in_hall
        ),
        _anywhere("dark", "&Dark theme", layout.set_dark, "D", checked=is_dark),
        _anywhere("reset", "&Reset the layout", reset),
    ]


def go_menu(app: AppContext, player: Player, playing: Callable[[], Playable]) -> Items:
    navigator, lesson_runner = app.navigator, app.lesson_runner
    places: Items = [
        _anywhere(
            _name_of(place.title),
            place.title,
            partial(navigator.open_place, place),
            f"{place.key} Shift+P" if place is PRACTISE else place.key,
        )
        for place in PLACES
    ]
    tabs: Items = [
        _anywhere(
            _name_of(tab.title),
            tab.title,
            partial(navigator.open_tab if tab.page.fallback_lattice else navigator.toggle_tab, tab),
            tab.key,
        )
        for tab in TABS
        if tab.key
    ]
    in_a_lesson = partial(Command, enabled=lambda: lesson_runner.lesson is not None)
    return [
        *places,
        Submenu("To a &tab", tabs),
        None,
        Submenu("Through the &steps", _stepping(player, playing)),
        Submenu("Along &w1+w2", _sliding(app.slider)),
        None,
        _anywhere("resume", "&Go on with the course", lesson_runner.resume, "L"),
        in_a_lesson("next-page", "&Next page of the lesson", partial(lesson_runner.turn, 1), "N"),
        in_a_lesson("previous-page", "&Previous page", partial(lesson_runner.turn, -1), "Shift+N"),
    ]


def _name_of(title: str) -> str:
    return title.lower().replace(" ", "-")


def _stepping(player: Player, playing: Callable[[], Playable]) -> Items:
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


def _sliding(slider: SliderControl) -> Items:
    return [
        Command("critical", "To the &transition", slider.to_transition, "C"),
        Command("next-breakpoint", "&Next breakpoint", partial(slider.to_breakpoint, 1), "."),
        Command(
            "previous-breakpoint", "&Previous breakpoint", partial(slider.to_breakpoint, -1), ","
        ),
        None,
        Command("nudge-up", "A little colder", partial(slider.nudge, 1), "Ctrl+Right"),
        Command("nudge-down", "A little hotter", partial(slider.nudge, -1), "Ctrl+Left"),
        Command("step-up", "Colder, ten times as far", partial(slider.nudge, 10), "Ctrl+Up"),
        Command("step-down", "Hotter, ten times as far", partial(slider.nudge, -10), "Ctrl+Down"),
    ]


def help_menu(parent: QWidget, greet: Callable[[], None]) -> Items:
    return [
        _anywhere("welcome", "&Welcome", greet),
        _anywhere("keys", "&Keys", lambda: show_keys(parent, parent.actions()), "F1 ?"),
        _anywhere("glossary", "&Glossary", partial(show_glossary, parent), "G"),
        _anywhere("about", "&About PottsViz", partial(show_about, parent)),
    ]
