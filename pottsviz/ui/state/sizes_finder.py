"""Solves the model on display at three sizes, in the background, while that view is shown."""

from PySide6.QtCore import QObject, QTimer, Signal

from pottsviz.errors import complaint_about
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.phases.page import SIZES
from pottsviz.scene.phases.sizes import (
    SizesLookup,
    ThreeSizes,
    has_three_sizes,
    model_of,
    sizes_lookup_of,
    solve_three_sizes,
)
from pottsviz.ui.state.appearance import Appearance
from pottsviz.ui.state.inputs import Inputs
from pottsviz.ui.worker import Worker

_PATIENCE = 1.0  # seconds that a solve may run on after the sliders have left its values
_REST = 250  # ms for the weights to stop changing, before their hierarchies are sought


class SizesFinder(QObject):
    """Holds the newest `ThreeSizes`.

    New weights are solved directly. Their hierarchies follow, and then the slider needs no solve.
    """

    changed = Signal()

    def __init__(self, parent: QObject, inputs: Inputs, appearance: Appearance) -> None:
        super().__init__(parent)
        self._inputs, self._appearance = inputs, appearance
        self.newest: ThreeSizes | None = None  # which may be of an earlier problem
        self.lookup: SizesLookup | None = None
        self.failure = ""
        self.solving, self.preparing = Worker(self), Worker(self)
        self._wanted: Problem | None = None
        self._rest = QTimer(self, singleShot=True, interval=_REST)
        self._rest.timeout.connect(self._prepare)
        for signal in (
            inputs.problem_changed,
            inputs.options_changed,
            appearance.view_choice_changed,
        ):
            signal.connect(self._follow)

    @property
    def is_shown(self) -> bool:
        """Whether the three sizes take the page, by the user's choice or by a lesson's."""
        inputs = self._inputs
        return self._appearance.view_choice.sole_view(inputs.page, inputs.options) is SIZES

    @property
    def is_waiting(self) -> bool:
        """Whether the sizes that are wanted are still being solved."""
        return self._wanted is not None and not (self.failure or self.of(self._wanted))

    def of(self, problem: Problem) -> ThreeSizes | None:
        """Return the three sizes of a problem, if they are the newest."""
        is_newest = (
            self.newest and has_three_sizes(problem) and self.newest.model == model_of(problem)
        )
        return self.newest if is_newest else None

    def _follow(self) -> None:
        problem, before = self._inputs.problem, self._wanted
        self._wanted = wanted = (
            model_of(problem) if self.is_shown and has_three_sizes(problem) else None
        )
        if wanted == before:
            return
        self.failure = ""
        if not (wanted and before and wanted.source == before.source):
            self.preparing.cancel()
            self._rest.start()
        if wanted is None or self.of(wanted):
            self.solving.cancel()
        elif self.lookup and self.lookup.serves(wanted):
            self.solving.cancel()
            self.newest = self.lookup.at(wanted)
        else:
            self.solving.submit(
                lambda progress: solve_three_sizes(wanted, progress),
                self._take,
                self._fail,
                _PATIENCE if self.newest else 0,
            )
        self.changed.emit()

    def _prepare(self) -> None:
        wanted = self._wanted
        if wanted and not (self.lookup and self.lookup.source == wanted.source):
            self.lookup = None
            self.preparing.submit(
                lambda progress: sizes_lookup_of(wanted, progress), self._take_lookup, self._fail
            )

    def _take(self, sizes: ThreeSizes) -> None:
        self.newest = sizes
        self.changed.emit()

    def _take_lookup(self, lookup: SizesLookup) -> None:
        self.lookup = lookup
        if self._wanted and lookup.serves(self._wanted):
            self.solving.cancel()
            self._take(lookup.at(self._wanted))

    def _fail(self, error: Exception) -> None:
        self.failure = complaint_about(error)
        self.changed.emit()
