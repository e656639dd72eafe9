"""The example graphs, each of which says what it shows."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject

from pottsviz.installation import ASSETS
from pottsviz.ui.scenes.document import Document
from pottsviz.ui.state.app_state import AppState


class Example(NamedTuple):
    """An example graph: its file, its title, and a note on what it shows."""

    file_name: str
    title: str  # for the menu
    note: str  # for when it has opened


EXAMPLES = (
    Example(
        "bridge.csv",
        "Bridge: tight groups merge first",
        "Two tight groups and a bridge. Press End, and raise the weight factor from 0.9: the "
        "triangle merges just past 0.95, the group of four past 1, and the bridge joins them "
        "only past 5/3.",
    ),
    Example(
        "petersen.graphml",
        "Petersen graph: a tie between all and nothing",
        "With every weight 0.6, ten lone sites and one cluster of all ten both give f = 10. "
        "Press End, and under More switch Ties between the finest and the coarsest optimum.",
    ),
    Example(
        "researchers.graphml",
        "Researchers: who should team up?",
        "Each team gets one unit of funding, and a weight is what two researchers gain in the "
        "same team. Press End for the best split: a team of three, a team of four, and three "
        "who work alone.",
    ),
)


class Examples(QObject):
    """Lists the examples for the File menu, and shows each one's note once it has opened."""

    def __init__(
        self, state: AppState, document: Document, open_path: Callable[[Path], None]
    ) -> None:
        super().__init__(state)
        self._state, self._reader, self._open_path = state, document.reader, open_path
        self._awaited: Example | None = None
        self._reader.changed.connect(self._announce)

    def entries(self) -> list[tuple[str, Callable[[], object]]]:
        return [(example.title, partial(self._open, example)) for example in EXAMPLES]

    def _open(self, example: Example) -> None:
        self._open_path(ASSETS / "examples" / example.file_name)
        self._awaited = example

    def _announce(self) -> None:
        if self._awaited is None or self._reader.busy:
            return
        example, self._awaited = self._awaited, None
        # It has not opened if the user chose to keep their edits.
        if self._state.inputs.problem.name == example.file_name:
            self._state.messages.noticed.emit(example.note)
