"""What the menus hold."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from pottsviz._assets import ASSETS
from pottsviz._timeline import END
from pottsviz.io._partition import PARTITION_KINDS
from pottsviz.ui._menus import Command, Items, Menus, Submenu
from pottsviz.ui._player import Player
from pottsviz.ui._settings import recent_files
from pottsviz.ui._widgets.dialogs import ask_save_path
from pottsviz.ui._widgets.export_dialog import ExportDialog
from pottsviz.ui._widgets.help import show_about

if TYPE_CHECKING:
    from pottsviz.ui._window import Window


def menus_of(window: "Window") -> Menus:
    return {
        "&File": _filing(window),
        "&Step": _stepping(window.player),
        "S&lider": _sliding(window),
        "&View": _viewing(window),
        "&Help": [Command("about", "&About PottsViz", partial(show_about, window))],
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
        return [(path.stem.capitalize(), partial(document.open, path)) for path in paths]

    return [
        Command("open", "&Open graph or scene…", document.ask_to_open, "Ctrl+O"),
        Submenu(
            "Open &recent",
            lambda: [(str(path), partial(document.open, path)) for path in recent_files()],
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
        Command("stage-forward", "Next stage", partial(player.by_stages, 1), "Right"),
        Command("stage-back", "Previous stage", partial(player.by_stages, -1), "Left"),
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
        Command("nudge-up", "A little up", partial(slider.nudge, 1), "Ctrl+Right"),
        Command("nudge-down", "A little down", partial(slider.nudge, -1), "Ctrl+Left"),
        Command("step-up", "Ten times as far up", partial(slider.nudge, 10), "Ctrl+Up"),
        Command("step-down", "Ten times as far down", partial(slider.nudge, -10), "Ctrl+Down"),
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
    ]


def mirror_checks(window: "Window") -> None:
    options = window.state.options
    window.commands["many-nodes"].setChecked(options.many_nodes)
    window.commands["tied-bonds"].setChecked(options.tied_bonds)
    window.commands["critical"].setEnabled(window.state.axis.critical)
