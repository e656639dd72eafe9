"""What a click on a picture does: edit a bond, choose the next site, build A, or predict W."""

from dataclasses import replace
from fractions import Fraction

from PySide6.QtCore import QObject, Signal

from pottsviz.model.weights import exact
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.timeline import END, STAGES, Stage, position_of
from pottsviz.scene.core.views import LATTICE
from pottsviz.scene.hover import Hover
from pottsviz.scene.pages import page_with
from pottsviz.scene.proofs.diagrams_page import OwnDiagram
from pottsviz.scene.steps.page import SHRUNK, Prediction, guess_of, is_guessing
from pottsviz.ui.scenes.navigator import Navigator
from pottsviz.ui.state.app_state import AppState


class Clicks(QObject):
    """Turns a click on a site or a bond into a change of the inputs, or replies why it cannot."""

    bond_chosen = Signal(int)

    def __init__(self, state: AppState, navigator: Navigator) -> None:
        super().__init__(state)
        self._state, self._navigator = state, navigator

    def click(self, hover: Hover | None) -> None:
        frame, options = self._state.solver.frame, self._state.inputs.options
        if frame is None or not self._state.solver.up_to_date:
            return
        if hover is None:
            if wanted := _what_to_click(frame):
                self._state.messages.replied.emit(wanted)
            return
        if hover.bond_set is not None:
            self._state.inputs.change_page_options(OwnDiagram, bond_set=hover.bond_set)
        elif hover.bond is not None and frame.bond_set is not None:
            toggled = options.of(OwnDiagram).toggled(hover.bond)
            self._state.inputs.change_page_options(OwnDiagram, bond_set=toggled.bond_set)
        elif hover.bond is not None:
            self.bond_chosen.emit(hover.bond)
        elif len(hover.sites) == 1 and not frame.sizes[frame.roots[hover.sites[0]]]:
            self._add_next(hover.sites[0])
        elif len(hover.sites) == 1 and is_guessing(frame):
            self._toggle_guess(hover.sites[0])
        else:
            self._state.messages.replied.emit(_what_to_click(frame) or self._why_not(frame))

    def _why_not(self, frame: Frame) -> str:
        state = self._state
        if state.pointer.click and state.pointer.click.view == LATTICE.title:
            return "This site is in already. A click on a bond changes its weight."
        if guess_of(frame) is not None and frame.stage != Stage.DONE:
            key = "→" if frame.stage == Stage.CHOOSE else "←"
            return f"W is chosen at the stage Shrink. Press {key} to get there."
        if state.appearance.view_choice.by_a_lesson or state.inputs.page is not page_with(SHRUNK):
            return "A click does nothing here. Pointing shows the numbers."
        return "To choose the nodes of W yourself, turn on Edit → Predict W (key P)."

    def set_weight(self, bond: int, text: str) -> bool:
        """Give a bond the weight that was typed, and return whether it was accepted."""
        problem = self._state.inputs.problem
        try:
            if problem.scale == 0:
                raise ValueError("every weight is 0 while the slider is at 0: move it first")
            weight: Fraction = exact(text, "the weight") / problem.scale
        except ValueError as error:
            self._state.messages.report(error)
            return False
        edits = tuple(sorted({**dict(problem.edits), bond: weight}.items()))
        self._state.inputs.request(replace(problem, edits=edits))
        return True

    def predict(self, on: bool) -> None:
        state = self._state
        if on and state.inputs.refuses_page(page_with(SHRUNK)):
            return
        state.inputs.change_page_options(Prediction, predict=on, guess=())
        if on:
            self._navigator.turn_to(page_with(SHRUNK))
        if on and state.solver.run and state.inputs.position is not None:
            here = state.inputs.position - state.inputs.position % STAGES + Stage.SHRINK
            state.inputs.go_to(
                state.solver.run.opening_for(state.inputs.options)
                if state.inputs.position == END
                else here
            )

    def _add_next(self, site: int) -> None:
        """Make a site the next to be added. At the stage Choose, it replaces the current u."""
        frame, problem = self._state.solver.frame, self._state.inputs.problem
        assert frame
        step = frame.sites_added - 1 if frame.stage == Stage.CHOOSE else frame.sites_added
        picks = (*(pick for pick in problem.picks if pick[0] < step), (step, site))
        self._state.inputs.request(replace(problem, picks=picks))
        self._state.inputs.go_to(position_of(step, Stage.SHRINK))

    def _toggle_guess(self, site: int) -> None:
        frame = self._state.solver.frame
        assert frame and frame.step and frame.nodes
        drawn = frame.step.shrunk.roots[1 : frame.nodes.drawn]
        if frame.step.before[site] in drawn:
            guessed = frame.options.of(Prediction).guessed_sites(frame.graph.n_sites)
            roots = {int(frame.step.before[each]) for each in guessed}
            roots ^= {int(frame.step.before[site])}
            self._state.inputs.change_page_options(Prediction, guess=tuple(sorted(roots)))
        elif site == frame.step.site:
            self._state.messages.replied.emit("u is always in W. Click the other nodes.")
        else:
            self._state.messages.replied.emit(
                "This site is too far from u. Click one that has a letter."
            )


def _what_to_click(frame: Frame) -> str:
    """Return a hint on what to click in this frame, or "" if no click is expected."""
    if frame.bond_set is not None:
        return "Click a bond: one of the lines between two sites."
    if is_guessing(frame):
        return "Click a node that has a letter, to put it in W or to take it out."
    return ""
