"""The fields of the export dialog that only a film or slides have."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from pottsviz.drawing.export.job import Export
from pottsviz.drawing.export.plan import DETAILS, PAGED_KINDS, FilmPlan, film_plan
from pottsviz.drawing.export.spin_choices import with_spin_choices
from pottsviz.model.number_text import EXACT
from pottsviz.scene.core.page import Page
from pottsviz.scene.pages import page_filmed_by, page_with
from pottsviz.scene.solid.view import SOLID, is_cubic
from pottsviz.scene.spins.page import SIMULATION
from pottsviz.ui.common.controls import Choice, Entry, check_box
from pottsviz.ui.state.inputs import Inputs

_SUBJECTS = {
    "run": "the steps",
    "sweep": "a sweep of w1+w2",
    "simulation": "the spins",
    "turn": "a turn of the solid",
}
_BY_STAGE_UP_TO = 36  # sites, whose stages all fit in a film of the usual length


class FilmFields:
    """What a film shows, in how many frames and how fast. At first they suit the page on display."""

    def __init__(self, inputs: Inputs, turn: float) -> None:
        self._on_screen = inputs.page
        self._n_sites, films = inputs.problem.n_sites, inputs.page.films
        self.subject = Choice("Of", _SUBJECTS)
        self.subject.mirror(next((each for each in films if each in _SUBJECTS), "run"))
        self.subject.offer("turn", is_cubic(inputs.problem))
        self.detail = Choice("Detail", {detail: f"a frame for each {detail}" for detail in DETAILS})
        detail = "stage" if self._n_sites <= _BY_STAGE_UP_TO else "site"
        self.detail.mirror("operation" if "operation" in films else detail)
        self.smooth = check_box("film the motion between frames")
        self.smooth.setAccessibleName("Smooth")
        ends = (EXACT.text(inputs.axis.round_centre * tenths / 10) for tenths in (8, 12))
        self.steps, self.sweep = Entry("Steps"), Entry("From : to", text=":".join(ends))
        self.steps.setPlaceholderText(f"such as 1:{self._n_sites}")
        self.q = Entry("q (one, or first:last)", text="2:1e12")
        self.turn = Entry("Degrees, from : to", text=f"{turn:.0f}:{turn + 360:.0f}")
        self.frames, self.fps = Entry("Frames, at most"), Entry("Frames a second")
        for entry in (self.frames, self.fps):
            entry.setPlaceholderText("automatic")

    def rows(self, ending: str) -> dict[QWidget, bool]:
        """Return all fields after the subject, and whether each applies to a file with this ending."""
        subject = self.subject.currentData()
        return {
            self.detail: subject == "run",
            self.smooth: subject == "run" and ending not in PAGED_KINDS,
            self.steps: subject == "run",
            self.sweep: subject == "sweep",
            self.q: subject == "simulation",
            self.turn: subject == "turn",
            self.frames: True,
            self.fps: ending != ".pdf",
        }

    @property
    def page(self) -> Page:
        """The page that is filmed."""
        subject = self.subject.currentData()
        if subject == "turn":
            return self._on_screen if SOLID in self._on_screen.variants else page_with(SOLID)
        return page_filmed_by(self.detail.currentData() if subject == "run" else subject)

    def plan(self, export: Export, ending: str) -> tuple[Export, FilmPlan]:
        """Return the export and the plan of the film. A wrong entry raises a ValueError."""
        applies, subject = self.rows(ending), self.subject.currentData()
        steps, frames, fps = (
            (applies[entry] and entry.text().strip()) or None
            for entry in (self.steps, self.frames, self.fps)
        )
        detail = self.detail.currentData() if subject == "run" else None
        sweep = self.sweep.text() if subject == "sweep" else None
        smooth, simulates = (
            applies[self.smooth] and self.smooth.isChecked(),
            subject == "simulation",
        )
        turn = self.turn.text() if subject == "turn" else None
        plan = film_plan(self._n_sites, detail, steps, sweep, frames, fps, smooth, simulates, turn)
        if simulates:
            scene = with_spin_choices(export.scene, SIMULATION.name, self.q.text(), None)
            export = replace(export, scene=scene, view=SIMULATION.name)
        return export, plan
