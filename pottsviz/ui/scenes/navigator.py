"""Opens pages from the menus, with a small fallback lattice for a page that needs one."""

from PySide6.QtCore import QObject

from pottsviz.model.graph import Graph
from pottsviz.scene.core.page import FallbackLattice, Page
from pottsviz.scene.pages import FIRST_PAGE
from pottsviz.ui.scenes.document import Document, OwnScene
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.state.inputs import SHUT_BY_A_LESSON
from pottsviz.ui.steps.player import Player


class Navigator(QObject):
    """Turns to pages, and puts the user's scene aside while a page shows a fallback lattice."""

    def __init__(self, state: AppState, document: Document, player: Player) -> None:
        super().__init__(state)
        self._state, self._document, self._player = state, document, player
        self._own: OwnScene | None = None  # the user's scene, while a fallback is shown
        self._own_graph: Graph | None = None  # of that scene
        self._page_with_fallback, self._fallback = FIRST_PAGE, state.inputs.problem
        self._undo_steps = list(document.history.past)  # from before the fallback was shown
        state.inputs.problem_changed.connect(self._keep_if_changed)
        document.replacing.connect(self._forget_own)

    def open(self, page: Page) -> None:
        """Open a page, with its fallback lattice if the user's graph does not suit it.

        If the page looks inside a stage and is already open, go back to the first page.
        """
        state = self._state
        if state.appearance.view_choice.by_a_lesson:
            state.messages.replied.emit(SHUT_BY_A_LESSON)
            return
        if page.side_trip:
            self._player.pause()
        graph = state.solver.frame.graph if state.solver.frame else None
        if self._own and page is not self._page_with_fallback:
            graph = self._own_graph
        if page.inside is not None and state.inputs.page is page:
            self.turn_to(FIRST_PAGE)
        elif page.fallback_lattice and not (graph and page.fallback_lattice.suits(graph)):
            self._bring_back_own(page)
            self._open_with_fallback(page, page.fallback_lattice)
            self._own_graph = graph
        else:
            self.turn_to(page)

    def turn_to(self, page: Page) -> None:
        """Show a page with the user's own lattice, which comes back if a fallback took its place."""
        self._bring_back_own(page)
        self._state.inputs.open_page(page)

    def _bring_back_own(self, next_page: Page) -> None:
        if self._own and next_page is not self._page_with_fallback:
            history = self._document.history
            history.past, history.future = self._undo_steps, []
            self._document.bring_back(self._own)

    def _open_with_fallback(self, page: Page, fallback_lattice: FallbackLattice) -> None:
        state, undo_steps = self._state, list(self._document.history.past)
        own = self._document.show_fallback_lattice(**fallback_lattice.lattice)
        if own is None:
            return  # the user chose to keep their edits
        state.inputs.open_page(page)
        self._own, self._page_with_fallback, self._fallback = own, page, state.inputs.problem
        self._undo_steps = undo_steps
        state.messages.noticed.emit(
            "This page needs a small lattice. Leaving it brings your own back."
        )

    def _forget_own(self) -> None:
        self._own = None

    def _has_changed(self) -> bool:
        """Whether the user has changed the fallback lattice.

        Moving the slider does not count on a page that has the slider as its control.
        """
        if "slider" in self._page_with_fallback.controls:
            return self._state.inputs.problem.sample_key != self._fallback.sample_key
        return self._state.inputs.problem != self._fallback

    def _keep_if_changed(self) -> None:
        """Make a changed fallback lattice the user's own, so that it stays when the page is left."""
        if self._own and self._has_changed():
            self._own = None
