"""Opens places and tabs, with a small fallback lattice for a page that needs one."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from pottsviz.model.graph import Graph
from pottsviz.scene.core.page import FallbackLattice, Page
from pottsviz.scene.pages import FIRST_PAGE
from pottsviz.scene.places import Place, Tab, place_of
from pottsviz.ui.scenes.document import Document, OwnScene
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.player import Player


class Navigator(QObject):
    """Turns to pages, and puts the user's scene aside while a page shows a fallback lattice."""

    leaving_lessons = Signal()  # any open lesson must close now

    def __init__(self, state: AppState, document: Document, player: Player) -> None:
        super().__init__(state)
        self._state, self._document, self._player = state, document, player
        self._own: OwnScene | None = None  # the user's scene, while a fallback is shown
        self._own_graph: Graph | None = None  # of that scene
        self._page_with_fallback, self._fallback = FIRST_PAGE, state.inputs.problem
        self._undo_steps = list(document.history.past)  # from before the fallback was shown
        state.inputs.problem_changed.connect(self._keep_if_changed)
        document.replacing.connect(self._make_way_for_a_scene)

    def open_place(self, place: Place) -> None:
        """Go to a place. That leaves a lesson, unless the lesson lets the student look around."""
        state = self._state
        if place.view or state.appearance.view_choice.by_a_lesson:
            self.leaving_lessons.emit()
        if place.view:
            self._player.pause()
            state.appearance.show_in_place_of_scene(place.view)
        else:
            self.open_tab(place.tab_for(state.inputs.options))

    def open_tab(self, tab: Tab) -> None:
        """Open a tab, with its page's fallback lattice if the user's graph does not suit it."""
        state, page = self._state, tab.page
        if state.inputs.refuses_page(page):
            return
        if page.inside is not None or page.fallback_lattice:
            self._player.pause()
        graph = state.solver.frame.graph if state.solver.frame else None
        if self._own and page is not self._page_with_fallback:
            graph = self._own_graph
        self._bring_back_own(page)
        if not tab.is_open(replace(state.inputs.options, page=page.name)):
            state.inputs.change_page_options(page.options, **tab.options)
        if page.fallback_lattice and not (graph and page.fallback_lattice.suits(graph)):
            self._open_with_fallback(page, page.fallback_lattice)
            self._own_graph = graph
        elif page is not state.inputs.page:
            state.inputs.open_page(page)
        state.appearance.show_in_place_of_scene(None)

    def toggle_tab(self, tab: Tab) -> None:
        """Open a tab, or go from it to the first tab of its place if it is open already."""
        self.open_tab(place_of(tab).tabs[0] if tab is self._state.tab else tab)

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

    def _make_way_for_a_scene(self) -> None:
        self._own = None
        self._state.appearance.show_in_place_of_scene(None)

    def _keep_if_changed(self) -> None:
        """Make a changed fallback lattice the user's own, so that it stays when the page is left.

        Moving the w1+w2 slider does not count as a change.
        """
        problem = self._state.inputs.problem
        if self._own and replace(problem, scale=self._fallback.scale) != self._fallback:
            self._own = None
