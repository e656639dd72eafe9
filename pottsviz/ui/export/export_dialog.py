"""The dialog for pictures and films."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from pottsviz.drawing.export.plan import (
    DETAILS,
    FILM_KINDS,
    FILM_SIZE,
    PAGED_KINDS,
    PICTURE_KINDS,
    PICTURE_SIZE,
    VIEW_TITLES,
    FilmPlan,
    film_plan,
    size_of,
)
from pottsviz.drawing.export.render import image_of
from pottsviz.drawing.export.spin_choices import with_spin_choices
from pottsviz.errors import complaint_about
from pottsviz.io.export.film_file import frames_in
from pottsviz.model.number_text import EXACT
from pottsviz.scene.pages import page_filmed_by
from pottsviz.scene.spins.page import SIMULATION
from pottsviz.ui.common.controls import Choice, plain_label
from pottsviz.ui.common.dialogs import ask_folder, ask_save_path, may_replace
from pottsviz.ui.export.exporter import Exporter
from pottsviz.ui.state.app_state import AppState

_KINDS = {
    "picture": "This picture",
    "run": "A film of the run",
    "sweep": "A film of a slider sweep",
    "simulation": "A film of the spins",
}
_FILMS = ("run", "sweep", "simulation")
_FOLDER = ""
_BY_STAGE_UP_TO = 36  # sites, whose stages all fit in a film of the usual length
_PREVIEW = (480, 270)
_FRAME = 30  # pixels that the desktop may put round a dialog


class ExportDialog(QDialog):
    """Asks what to export and in which format, and shows a preview of it."""

    def __init__(self, parent: QWidget, state: AppState, exporter: Exporter, kind: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._state, self._exporter = state, exporter
        self._previewer = exporter.previewer
        self.kind, self.view = Choice("What", _KINDS), Choice("View", VIEW_TITLES)
        self.picture_format = Choice("Format", PICTURE_KINDS)
        self.film_format = Choice("Format", {**FILM_KINDS, _FOLDER: "Folder of numbered PNGs"})
        self.detail = Choice("Detail", {detail: f"a frame for each {detail}" for detail in DETAILS})
        centre = state.inputs.axis.round_centre
        self.pixels, self.frames = _entry("Size in pixels"), _entry("Frames, at most", "automatic")
        self.steps = _entry("Steps", f"such as 1:{state.inputs.problem.n_sites}")
        self.sweep = _entry("From : to")
        self.sweep.setText(f"{EXACT.text(centre * 8 / 10)}:{EXACT.text(centre * 12 / 10)}")
        self.q = _entry("q (one, or first:last)")
        self.q.setText("2:1e12")
        self.fps = _entry("Frames a second", "automatic")
        self.smooth = QCheckBox("film the motion between frames")
        self.smooth.setAccessibleName("Smooth")
        self.preview = plain_label(wrap=True)
        self.preview.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.preview.setAccessibleName("Preview")
        self.preview.setFixedSize(*_PREVIEW)
        self.complaint = plain_label(wrap=True)
        self.complaint.setStyleSheet(f"color: {state.appearance.theme.cut}")

        self._form = QFormLayout()
        self._kinds_with = {
            self.kind: _KINDS,
            self.view: ["picture", "run", "sweep"],
            self.picture_format: ["picture"],
            self.film_format: _FILMS,
            self.pixels: _KINDS,
            self.detail: ["run"],
            self.smooth: ["run"],
            self.steps: ["run"],
            self.sweep: ["sweep"],
            self.q: ["simulation"],
            self.frames: _FILMS,
            self.fps: _FILMS,
        }
        for control in self._kinds_with:
            self._form.addRow(control.accessibleName(), control)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.save = buttons.addButton("&Save…", QDialogButtonBox.ButtonRole.AcceptRole)
        self.copy = buttons.addButton("&Copy to clipboard", QDialogButtonBox.ButtonRole.ActionRole)
        for each in buttons.findChildren(QPushButton):
            each.setAutoDefault(False)
        row = QHBoxLayout()
        row.addLayout(self._form, 1)
        row.addWidget(self.preview)
        column = QVBoxLayout(self)
        column.addLayout(row)
        column.addWidget(self.complaint)
        column.addWidget(buttons)

        buttons.accepted.connect(lambda: self._finish(to_clipboard=False))
        self.copy.clicked.connect(lambda: self._finish(to_clipboard=True))
        buttons.rejected.connect(self.reject)
        self.finished.connect(self._previewer.cancel)
        self.kind.chosen.connect(self._show_kind)
        self.view.chosen.connect(self._start_preview)
        self.detail.chosen.connect(self._start_preview)
        self.pixels.textEdited.connect(self._start_preview)
        self.film_format.chosen.connect(lambda ending: self.fps.setEnabled(ending != ".pdf"))
        if kind != "picture" and "simulation" in state.inputs.page.films:
            kind = "simulation"
        self.kind.mirror(kind)
        self.film_format.chosen.connect(
            lambda ending: self.smooth.setEnabled(ending not in PAGED_KINDS)
        )
        detail = "stage" if state.inputs.problem.n_sites <= _BY_STAGE_UP_TO else "site"
        self.detail.mirror("operation" if "operation" in state.inputs.page.films else detail)
        self._fit_the_screen()
        self._show_kind(kind)
        self.save.setDefault(True)

    def _fit_the_screen(self) -> None:
        """Shrink the preview until the dialog fits the screen.

        No row is hidden yet when this is called, so every kind of export will fit.
        """
        spare = self.screen().availableSize().width() - _FRAME - self.minimumSizeHint().width()
        width = max(_PREVIEW[0] + min(spare, 0), _PREVIEW[0] // 4)
        self.preview.setFixedSize(width, width * _PREVIEW[1] // _PREVIEW[0])

    def _show_kind(self, kind: str) -> None:
        for control, kinds in self._kinds_with.items():
            self._form.setRowVisible(control, kind in kinds)
        self.copy.setVisible(kind == "picture")
        self.pixels.setText("{}x{}".format(*(PICTURE_SIZE if kind == "picture" else FILM_SIZE)))
        self._start_preview()

    def _start_preview(self) -> None:
        try:
            width, height = size_of(self.pixels.text())
        except ValueError:
            return  # it is still being typed
        shrink = 2 * min(self.preview.width() / width, self.preview.height() / height)
        export = self._exporter.export(
            self.view.currentData(), (round(width * shrink), round(height * shrink))
        )
        if self.kind.currentData() == "simulation":
            export = replace(export, view=SIMULATION.name)
        elif self.kind.currentData() != "picture":
            export = export.on_page(page_filmed_by(self._kind_of_film()))
        self.preview.setText("Drawing…")
        self._previewer.submit(
            lambda progress: image_of(export.still(progress)),
            self._show_preview,
            lambda error: self.preview.setText(complaint_about(error)),
        )

    def _kind_of_film(self) -> str:
        return "sweep" if self.kind.currentData() == "sweep" else self.detail.currentData()

    def _show_preview(self, image: QImage) -> None:
        image.setDevicePixelRatio(2)
        self.preview.setPixmap(QPixmap.fromImage(image))

    def _plan(self) -> FilmPlan:
        steps, frames, fps = (
            entry.text().strip() or None for entry in (self.steps, self.frames, self.fps)
        )
        n_sites = self._state.inputs.problem.n_sites
        if self.kind.currentData() == "simulation":
            return film_plan(n_sites, None, None, None, frames, fps, simulates=True)
        if self.view.currentData() == SIMULATION.name:
            raise ValueError(f"for this view, choose “{_KINDS['simulation']}”")
        if self.kind.currentData() == "sweep":
            return film_plan(n_sites, None, None, self.sweep.text(), frames, fps)
        smooth = self.smooth.isEnabled() and self.smooth.isChecked()
        return film_plan(n_sites, self.detail.currentData(), steps, None, frames, fps, smooth)

    def _ask_for_a_folder(self) -> Path | None:
        path = ask_folder(self, "A folder for the frames")
        if (
            path
            and frames_in(path)
            and not may_replace(self, f"{path.name} holds an earlier film.")
        ):
            return None
        return path

    def _finish(self, to_clipboard: bool) -> None:
        view = self.view.currentData()
        try:
            pixels = size_of(self.pixels.text())
            plan = None if self.kind.currentData() == "picture" else self._plan()
            export = self._exporter.export(view, pixels)
            if plan and plan.simulates:
                scene = with_spin_choices(export.scene, SIMULATION.name, self.q.text(), None)
                export = replace(export, scene=scene, view=SIMULATION.name)
        except ValueError as error:
            self.complaint.setText(f"Error: {error}")
            return
        if to_clipboard:
            self._exporter.copy(view, pixels)
            self.accept()
            return
        ending = (self.film_format if plan else self.picture_format).currentData()
        if ending == _FOLDER:
            path = self._ask_for_a_folder()
        else:
            kinds = FILM_KINDS if plan else PICTURE_KINDS
            path = ask_save_path(self, "Export", "pottsviz", {ending: kinds[ending], **kinds})
        if path is None:
            return
        if plan:
            self._exporter.save_film(path, export, plan)
        else:
            self._exporter.save_picture(path, export.still)
        self.accept()


def _entry(name: str, default: str = "") -> QLineEdit:
    entry = QLineEdit(placeholderText=default)
    entry.setAccessibleName(name)
    return entry
