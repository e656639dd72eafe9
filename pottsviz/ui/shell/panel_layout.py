"""How the window is arranged: its columns, its theme, and the lecture-hall mode."""

from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QByteArray, QObject, QSize, Qt
from PySide6.QtWidgets import QApplication, QMainWindow, QSplitter, QWidget

from pottsviz.drawing.core.theme import DARK, LIGHT
from pottsviz.scene.core.page import Subject
from pottsviz.scene.core.views import LATTICE
from pottsviz.ui.common.controls import show_or_hide
from pottsviz.ui.common.settings import settings
from pottsviz.ui.common.widget_style import TYPE_SIZE, desktop_is_dark, em, restyle, usual_type_size
from pottsviz.ui.shell.app_context import AppContext
from pottsviz.ui.shell.view_group import ViewGroup
from pottsviz.ui.steps.two_views import TwoViews

_LARGEST = QSize(1600, 900)
_ROOMY = QSize(1100, 620)  # a smaller window shows fewer views
_TITLE_BAR = 60  # pixels, with room to spare
_WIDE = QSize(1280, 0)  # in a narrower window, a lesson takes the place of the sidebar
_LESSON_WIDTH = 29  # ems
_HALL_LINES = 42  # lines of text to the screen's height, so that the back row can read
# Earlier versions stored "light" whether or not it was chosen, so that value is ignored.
_CHOSEN_THEMES = {"dark": DARK, "chosen light": LIGHT}


class _Arrangement(NamedTuple):
    """Which columns the window shows, and whether the lattice gets extra width."""

    sidebar: bool = True
    lesson: bool = False
    lattice: bool = True
    pages: bool = True
    large_lattice: bool = False


class Panels(NamedTuple):
    """The widgets that `PanelLayout` shows, hides and sizes."""

    sidebar: QWidget
    columns: QSplitter  # of the next three
    lesson: QWidget
    middle: QWidget
    pages: QWidget
    first_page: TwoViews


def _for_the_type(size: QSize) -> QSize:
    """Return a size scaled up in proportion to the desktop's font size."""
    return size * (usual_type_size() / TYPE_SIZE)


class PanelLayout(QObject):
    """Arranges the window's columns, sets its theme, and remembers both for the next start."""

    def __init__(
        self, window: QMainWindow, panels: Panels, app: AppContext, views: ViewGroup
    ) -> None:
        super().__init__(window)
        self._window, self._panels, self._views = window, panels, views
        self._state, self._lesson_runner = app.state, app.lesson_runner
        self.in_hall = False
        self._sidebar_wanted = False  # in the hall
        self._arrangement: _Arrangement | None = None
        self._usual_columns: list[int] = []
        self._usual_splits: dict[str, QByteArray] = {}  # as they were last seen, by name
        self._usual_geometry = QByteArray()
        for signal in (app.state.tab_changed, app.lesson_runner.changed, views.changed):
            signal.connect(self._arrange)
        self._chosen_theme = ""
        # Queued, as Qt resets the palettes after it has emitted this signal.
        QApplication.styleHints().colorSchemeChanged.connect(
            self._restyle, Qt.ConnectionType.QueuedConnection
        )

    def show(self) -> None:
        """Show the window as it was left, or else at its default size."""
        window, stored = self._window, settings()
        self._chosen_theme = str(stored.value("theme", ""))
        self._restyle()
        self._arrange()  # or the hidden lesson panel would make it too wide for a small screen
        geometry = stored.value("geometry")
        if isinstance(geometry, QByteArray) and window.restoreGeometry(geometry):
            window.show()
        else:
            self._show_at_default_size()
        self._share_out()
        for splitter in self._splitters():
            if isinstance(sizes := stored.value(splitter.objectName()), QByteArray):
                splitter.restoreState(sizes)

    def remember(self) -> None:
        stored = settings()
        stored.setValue("theme", self._chosen_theme)
        # The next start is not in the hall, so it gets the size from before that.
        geometry = self._usual_geometry if self.in_hall else self._window.saveGeometry()
        stored.setValue("geometry", geometry)
        self._note_usual_columns()
        for name, sizes in self._usual_splits.items():
            stored.setValue(name, sizes)

    def reset(self) -> None:
        self.set_hall(False)
        for name in ("geometry", *(splitter.objectName() for splitter in self._splitters())):
            settings().remove(name)
        self._show_at_default_size()
        self._usual_columns, self._usual_splits = [], {}
        self._share_out()
        self._panels.first_page.share_out()

    def set_dark(self, dark: bool) -> None:
        self._chosen_theme = "dark" if dark else "chosen light"
        self._restyle()

    def set_hall(self, on: bool) -> None:
        window = self._window
        if on == self.in_hall:
            return
        self._note_usual_columns()
        self.in_hall = on
        window.menuBar().setVisible(not on)
        self._sidebar_wanted = False
        if on:
            self._usual_geometry = window.saveGeometry()
        self._restyle()
        if on:
            window.showFullScreen()
        else:
            window.showNormal()
            window.restoreGeometry(self._usual_geometry)
        self._arrange()

    def follow_size(self) -> None:
        size, roomy = self._window.size(), _for_the_type(_ROOMY)
        self._state.appearance.choose_views(
            replace(self._state.appearance.view_choice, small=size.expandedTo(roomy) != size)
        )
        self._arrange()

    def toggle_sidebar(self) -> None:
        self._sidebar_wanted = not self._sidebar_wanted
        self._arrange()

    def _splitters(self) -> list[QSplitter]:
        return [self._panels.columns, self._panels.first_page]

    def _note_usual_columns(self) -> None:
        """Remember the sizes of the columns in the usual arrangement. Others compute theirs anew."""
        sizes = self._panels.columns.sizes()
        if self._arrangement == _Arrangement() and not self.in_hall and all(sizes[1:]):
            self._usual_columns = sizes
            self._usual_splits = {each.objectName(): each.saveState() for each in self._splitters()}

    def _show_at_default_size(self) -> None:
        window, screen = self._window, self._window.screen().availableSize()
        largest = _for_the_type(_LARGEST)
        window.resize((screen - QSize(0, _TITLE_BAR)).boundedTo(largest))
        if screen.height() < largest.height():
            window.showMaximized()
        else:
            window.showNormal()

    def _restyle(self) -> None:
        state = self._state
        state.appearance.theme = _CHOSEN_THEMES.get(
            self._chosen_theme, DARK if desktop_is_dark() else LIGHT
        )
        usual = usual_type_size()
        large = max(18, usual, self._window.screen().size().height() // _HALL_LINES)
        restyle(self._window, state.appearance.theme, large if self.in_hall else usual)
        QApplication.sendPostedEvents()  # so that widgets have the new font when they measure it
        state.appearance.changed.emit()

    def _has_sidebar(self) -> bool:
        """Whether there is room for the sidebar. The lecture hall has it only on request."""
        if self.in_hall:
            return self._sidebar_wanted
        is_wide = self._window.width() >= _for_the_type(_WIDE).width()
        return not self._views.enlarged and (is_wide or not self._lesson_runner.lesson)

    def _arrange(self) -> None:
        """Show the columns that the page needs."""
        panels, state = self._panels, self._state
        page, choice = state.inputs.page, state.appearance.view_choice
        has_lattice = LATTICE in page.views and choice.has(LATTICE)
        arrangement = _Arrangement(
            sidebar=self._has_sidebar(),
            lesson=self._lesson_runner.lesson is not None,
            lattice=has_lattice and not choice.sole_view(state.inputs.page, state.inputs.options),
            pages=choice.has_any_beside_the_lattice,
            large_lattice=page.about is Subject.RESULT,
        )
        show_or_hide(panels.sidebar, arrangement.sidebar)
        if arrangement == self._arrangement or self._views.enlarged:
            return
        self._note_usual_columns()
        self._arrangement = arrangement
        show_or_hide(panels.lesson, arrangement.lesson)
        show_or_hide(panels.middle, arrangement.lattice)
        show_or_hide(panels.pages, arrangement.pages)
        if arrangement == _Arrangement() and self._usual_columns and not self.in_hall:
            panels.columns.setSizes(self._usual_columns)
        else:
            self._share_out()

    def _share_out(self) -> None:
        """Divide the width among the lesson, the lattice and the page."""
        size = self._window.screen().size() if self.in_hall else self._window.size()
        arrangement = self._arrangement or _Arrangement()
        lesson = min(round(_LESSON_WIDTH * em()), size.width() // 3) if arrangement.lesson else 0
        rest = size.width() - lesson - self._panels.sidebar.width() * arrangement.sidebar
        has_room = not (arrangement.lesson or self._state.appearance.view_choice.small)
        lattice = rest * 45 // 100
        if not arrangement.pages:
            lattice = rest
        elif not arrangement.lattice:
            lattice = 0
        elif arrangement.large_lattice and has_room:
            as_wide_as_high = size.height() - round(9 * em())
            lattice = min(max(lattice, as_wide_as_high), rest * 60 // 100)
        self._panels.columns.setSizes([lesson, lattice, rest - lattice])
