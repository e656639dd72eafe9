"""The one dialog for all exports: a picture, a film, slides or the partition."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QDialog, QWidget

from pottsviz.drawing.export.plan import (
    ALL_VIEWS,
    FILM_KINDS,
    FILM_SIZE,
    PAGED_KINDS,
    PICTURE_KINDS,
    PICTURE_SIZE,
    VIEW_TITLES,
    size_of,
)
from pottsviz.drawing.export.render import image_of
from pottsviz.drawing.export.sheet import Sheet
from pottsviz.errors import complaint_about
from pottsviz.io.export.film_file import frames_in
from pottsviz.io.graphs.partition_file import PARTITION_KINDS
from pottsviz.scene.core.page import Subject
from pottsviz.scene.solid.view import SOLID, is_cubic
from pottsviz.types import Progress
from pottsviz.ui.common.controls import Choice, Entry, Tabs, button, plain_label
from pottsviz.ui.common.dialogs import ask_folder, ask_save_path, may_replace
from pottsviz.ui.common.layouts import MARGIN, STRETCH, column, form, row
from pottsviz.ui.export.exporter import Exporter
from pottsviz.ui.export.film_fields import FilmFields
from pottsviz.ui.state.app_state import AppState

_FOLDER = ""
_MOVING = {ending: name for ending, name in FILM_KINDS.items() if ending not in PAGED_KINDS}
_FORMATS = {
    "picture": PICTURE_KINDS,
    "film": {**_MOVING, _FOLDER: "Folder of numbered PNGs"},
    "slides": PAGED_KINDS,
    "partition": PARTITION_KINDS,
}
_PARTITION = "The file gives the cluster of each site in the optimal partition of this sample."
_PREVIEW = (480, 270)
_FRAME = 30  # pixels that the desktop may put round a dialog


class ExportDialog(QDialog):
    """Asks what to export and in which format, and shows a preview. It starts with what is on screen.

    `enlarged` is the title of a view that fills the window. `own_sheet` is the picture of a page
    that does not show the scene, such as the results of an experiment.
    """

    def __init__(
        self,
        parent: QWidget,
        state: AppState,
        exporter: Exporter,
        kind: str,
        enlarged: str,
        own_sheet: Sheet | None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._state, self._exporter, self._own_sheet = state, exporter, own_sheet
        self._kind, self._enlarged = kind, enlarged
        self.tabs, self.film = (
            Tabs("What to export"),
            FilmFields(state.inputs, state.turntable.camera.turn),
        )
        self.tabs.mirror({name: name.capitalize() for name in _FORMATS}, kind)
        self.view, self.format = Choice("View", {}), Choice("Format", _FORMATS["slides"])
        self.pixels = Entry("Size in pixels")
        self.preview = plain_label(wrap=True)
        self.preview.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.preview.setAccessibleName("Preview")
        self.complaint = plain_label(wrap=True, role="wrong")
        self.copy = button("&Copy to clipboard", lambda: self._finish(self._copy))
        self.save = button("&Save…", lambda: self._finish(self._save), role="primary")
        self._form = form(
            self.film.subject, self.view, self.format, self.pixels, *self.film.rows("")
        )
        buttons = row(self.copy, STRETCH, button("Cancel", self.reject), self.save)
        middle = row((self._form, 1), column(self.preview, STRETCH), gap=MARGIN)
        top = row(self.tabs, STRETCH)
        self.setLayout(column(top, (middle, 1), self.complaint, buttons, margins=(MARGIN, MARGIN)))
        self._fit_the_screen()

        self.finished.connect(exporter.previewer.cancel)
        self.tabs.chosen.connect(self._show_kind)
        self.format.chosen.connect(self._choose_rows)
        for choice in (self.film.subject, self.film.detail):
            choice.chosen.connect(self._list_views)
        for signal in (self.view.chosen, self.pixels.textEdited):
            signal.connect(self._start_preview)
        self._show_kind("film")
        self.adjustSize()  # once, so that the dialog keeps its size from tab to tab
        self._show_kind(kind)
        self.save.setDefault(True)

    @property
    def _is_film(self) -> bool:
        return self._kind in ("film", "slides")

    def _fit_the_screen(self) -> None:
        """Shrink the preview until the dialog fits the screen. No row is hidden yet."""
        self.format.setMinimumWidth(self.format.sizeHint().width())
        self.preview.setFixedSize(*_PREVIEW)
        spare = self.screen().availableSize().width() - _FRAME - self.minimumSizeHint().width()
        width = max(_PREVIEW[0] + min(spare, 0), _PREVIEW[0] // 4)
        self.preview.setFixedSize(width, width * _PREVIEW[1] // _PREVIEW[0])
        self.setMaximumWidth(self.screen().availableSize().width() - _FRAME)

    def _show_kind(self, kind: str) -> None:
        self._kind = kind
        self.format.list_anew(_FORMATS[kind])
        self.pixels.setText("{}x{}".format(*(FILM_SIZE if self._is_film else PICTURE_SIZE)))
        self.copy.setVisible(kind == "picture")
        self.complaint.clear()
        self._list_views()

    def _list_views(self) -> None:
        """List the views of the page that is exported, and choose the one that is on screen."""
        on_screen = page = self._state.inputs.page
        if self._is_film and not (
            page.about is self.film.page.about is Subject.STEP and not page.films
        ):
            page = self.film.page
        views = [view for view in (*page.views, *page.variants) if view.exports]
        if not is_cubic(self._state.inputs.problem):
            views = [view for view in views if view is not SOLID]
        whole = next((view.name for view in views if view.exports_its_page), ALL_VIEWS)
        alone = {view.name: view.title for view in views if not view.exports_its_page}
        self.view.list_anew({whole: VIEW_TITLES[ALL_VIEWS], **alone})
        if self._is_film and self.film.subject.currentData() == "turn":
            self.view.list_anew({SOLID.name: SOLID.title, whole: VIEW_TITLES[ALL_VIEWS]})
        elif page is on_screen:
            self.view.setCurrentIndex(max(0, self.view.findText(self._enlarged)))
        self._choose_rows()
        self._start_preview()

    def _choose_rows(self) -> None:
        of_the_scene = self._is_film or (self._kind == "picture" and not self._own_sheet)
        self._form.setRowVisible(self.film.subject, self._is_film)
        self._form.setRowVisible(self.view, of_the_scene and self.view.count() > 1)
        self._form.setRowVisible(self.pixels, of_the_scene)
        for field, applies in self.film.rows(self.format.currentData()).items():
            self._form.setRowVisible(field, self._is_film and applies)

    def _sheet(self, pixels: tuple[int, int]) -> Callable[[Progress], Sheet]:
        """Return the function that makes the picture, or a frame of the film."""
        export, own_sheet = self._exporter.export(self.view.currentData(), pixels), self._own_sheet
        if self._is_film:
            return export.on_page(self.film.page).still
        return (lambda _: own_sheet) if own_sheet else export.still

    def _start_preview(self) -> None:
        if self._kind == "partition":
            self._exporter.previewer.cancel()
            self.preview.setText(_PARTITION)
            return
        try:
            width, height = size_of(self.pixels.text())
        except ValueError:
            return  # it is still being typed
        shrink = 2 * min(self.preview.width() / width, self.preview.height() / height)
        sheet = self._sheet((round(width * shrink), round(height * shrink)))
        self.preview.setText("Drawing…")
        self._exporter.previewer.submit(
            lambda progress: image_of(sheet(progress)),
            self._show_preview,
            lambda error: self.preview.setText(complaint_about(error)),
        )

    def _show_preview(self, image: QImage) -> None:
        size = self.preview.size()
        image.setDevicePixelRatio(max(image.width() / size.width(), image.height() / size.height()))
        self.preview.setPixmap(QPixmap.fromImage(image))

    def _finish(self, start_export: Callable[[tuple[int, int]], bool]) -> None:
        try:
            if start_export(size_of(self.pixels.text())):
                self.accept()
        except ValueError as error:
            self.complaint.setText(f"Error: {error}")

    def _copy(self, pixels: tuple[int, int]) -> bool:
        self._exporter.copy(self._sheet(pixels))
        return True

    def _save(self, pixels: tuple[int, int]) -> bool:
        """Ask for a path and start the export. Return False if the user names none."""
        exporter, film = self._exporter, None
        if self._is_film:  # first, so that a wrong entry is found before a path is asked for
            export = exporter.export(self.view.currentData(), pixels)
            film = self.film.plan(export, self.format.currentData())
        if (path := self._ask_for_a_path()) is None:
            return False
        if film:
            exporter.save_film(path, *film)
        elif self._kind == "partition":
            exporter.save_partition(path)
        else:
            exporter.save_picture(path, self._sheet(pixels))
        return True

    def _ask_for_a_path(self) -> Path | None:
        if (ending := self.format.currentData()) != _FOLDER:
            kinds = FILM_KINDS if self._is_film else _FORMATS[self._kind]
            return ask_save_path(self, "Export", self._kind, {ending: kinds[ending], **kinds})
        path = ask_folder(self, "A folder for the frames")
        holds_a_film = path and frames_in(path)
        if path and holds_a_film and not may_replace(self, f"{path.name} holds an earlier film."):
            return None
        return path
