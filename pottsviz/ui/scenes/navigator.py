"""Opens pages from the menus, and lends a small lattice to a page that needs one."""

from PySide6.QtCore import QObject

from pottsviz.scene.core.page import FallbackLattice, Page
from pottsviz.scene.pages import FIRST_PAGE
from pottsviz.ui.scenes.document import Document, OwnScene
from pottsviz.ui.state.app_state import SHUT_BY_A_LESSON, AppState
from pottsviz.ui.steps.player import Player


class Navigator(QObject):
    def __init__(self, state: AppState, document: Document, player: Player) -> None:
        super().__init__(state)
        self._state, self._document, self._player = state, document, player
        self._own: OwnScene | None = None  # the user's scene, while a lattice is on loan
        self._page_with_fallback, self._fallback = FIRST_PAGE, state.problem
        self._undo_steps = list(document.history.past)  # from before the borrowing
        state.changed.connect(self._take_back)
        document.replacing.connect(self._forget_own)

    def open(self, page: Page) -> None:
        """Asking again for a page that looks inside a stage leads out of it."""
        state = self._state
        if state.view_choice.by_a_lesson:
            state.replied.emit(SHUT_BY_A_LESSON)
            return
        if page.side_trip:
            self._player.pause()
        if page.inside is not None and state.page is page:
            state.open_page(FIRST_PAGE)
        elif page.fallback_lattice and not (
            state.frame and page.fallback_lattice.suits(state.frame.graph)
        ):
            self._open_with_fallback(page, page.fallback_lattice)
        else:
            state.open_page(page)

    def _open_with_fallback(self, page: Page, fallback_lattice: FallbackLattice) -> None:
        state, undo_steps = self._state, list(self._document.history.past)
        own = self._document.show_fallback_lattice(**fallback_lattice.lattice)
        if own is None:
            return  # the user chose to keep their edits
        state.open_page(page)
        self._own, self._page_with_fallback, self._fallback = own, page, state.problem
        self._undo_steps = undo_steps
        state.noticed.emit("This page needs a small lattice. Leaving it brings your own back.")

    def _forget_own(self) -> None:
        self._own = None

    def _has_changed(self) -> bool:
        """Sliding is no change where it is what the page is for."""
        if "slider" in self._page_with_fallback.controls:
            return self._state.problem.sample_key != self._fallback.sample_key
        return self._state.problem != self._fallback

    def _take_back(self) -> None:
        state, own = self._state, self._own
        if own and self._has_changed():
            self._own = None  # a lattice that the user has changed is theirs to keep
        elif own and (page := state.page) is not self._page_with_fallback:
            history = self._document.history
            history.past, history.future = self._undo_steps, []
            self._document.bring_back(own)
            state.open_page(page)
