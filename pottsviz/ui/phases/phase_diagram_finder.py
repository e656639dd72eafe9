"""Fills in the phase diagram of the model on display, row by row in the background."""

from PySide6.QtCore import QObject, Signal

from pottsviz.analysis.phases.phase_diagram import PhaseDiagram, diagram_recipe, diagram_rows
from pottsviz.model.recipe import Recipe
from pottsviz.scene.phases.page import PHASE_DIAGRAM
from pottsviz.types import Progress
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.worker import Worker


class PhaseDiagramFinder(QObject):
    """Computes the phase diagram in the background, and holds the rows that are done so far."""

    changed = Signal()
    _found = Signal(object)

    def __init__(self, state: AppState) -> None:
        super().__init__(state)
        self._state = state
        self.diagram: PhaseDiagram | None = None
        self.worker = Worker(self)
        self.worker.changed.connect(self.changed)
        self._found.connect(self._take)
        state.solver.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        state, source = self._state, self._state.inputs.problem.source
        recipe = diagram_recipe(source) if isinstance(source, Recipe) else None
        if recipe == (self.diagram.recipe if self.diagram else None):
            return
        self.diagram = None
        self.worker.cancel()
        # Waits for the solver, so that the lattice is shown first.
        if recipe and PHASE_DIAGRAM in state.inputs.page.views and state.solver.up_to_date:
            self._start(recipe)

    def _start(self, recipe: Recipe) -> None:
        self.diagram = PhaseDiagram(recipe, {})

        def work(progress: Progress) -> None:
            rows = {}
            for step, row in diagram_rows(recipe, progress):
                rows[step] = row
                self._found.emit(PhaseDiagram(recipe, dict(rows)))

        self.worker.submit(work, lambda _: None, self._state.messages.report)

    def _take(self, diagram: PhaseDiagram) -> None:
        if self.diagram and diagram.recipe == self.diagram.recipe:
            self.diagram = diagram
