"""Why clusters only merge: a click on a bond puts it in A or in B, or takes it out."""

from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QWidget

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.proofs.unions import INTERSECTION, SET_A, SET_B, UNION, draw_unions
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.proofs.unions_page import FOUR_SETS, TwoSets, sets_of
from pottsviz.ui.common.controls import button
from pottsviz.ui.common.layouts import BAR, STRETCH, column, panel, row
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.state.app_state import AppState

_OPTIONS = {SET_A: "set_a", SET_B: "set_b"}
_FOLLOWS = {
    UNION: "The union follows from A and B: it has the bonds of either. Click in A or in B.",
    INTERSECTION: "The intersection follows from A and B: it has the bonds of both. Click in A or in B.",
}


class _BondChoosingView(PictureView):
    """The picture of four bond sets, in which a click on a bond of A or B adds or removes it."""

    def __init__(self, state: AppState) -> None:
        super().__init__(state, self._draw, FOUR_SETS.title, deepest_zoom=1)

    @property
    def _with_roles(self) -> bool:
        return "roles" in self._state.appearance.view_choice.controls

    def _draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        draw_unions(canvas, frame, look, self._with_roles)

    def click_at(self, point: QPointF) -> None:
        state, hover = self._state, self._pick(point)
        if (
            state.solver.frame is None
            or sets_of(state.solver.frame) is None
            or not state.solver.up_to_date
        ):
            return
        if self._with_roles and (hover is None or hover.marks != (SET_A,)):
            state.messages.replied.emit("Here only the rival can change. Click a bond in A.")
            return
        if hover is None or hover.bond is None:
            state.messages.replied.emit(
                "Click a bond in A or in B: one of the lines between two sites."
            )
            return
        card = str(hover.marks[0])
        if card in _FOLLOWS:
            state.messages.replied.emit(_FOLLOWS[card])
            return
        option = _OPTIONS[card]
        bonds = {*getattr(state.inputs.options.of(TwoSets), option)} ^ {hover.bond}
        state.inputs.change_page_options(TwoSets, **{option: tuple(sorted(bonds))})


class UnionsPage(QWidget):
    """The page that shows two bond sets A and B with their union and their intersection."""

    def __init__(self, state: AppState) -> None:
        super().__init__()
        self._state = state
        self.view = _BondChoosingView(state)
        self.clear = button(
            "Empty A and B", lambda: state.inputs.change_page_options(TwoSets, set_a=(), set_b=())
        )
        self._bar = panel(row(STRETCH, self.clear, margins=BAR))
        self.setLayout(column((self.view, 1), self._bar, gap=0))
        state.tab_changed.connect(self._arrange)
        state.inputs.options_changed.connect(self._mirror)
        self._arrange()
        self._mirror()

    def _arrange(self) -> None:
        self._bar.setVisible(not self._state.appearance.view_choice.by_a_lesson)

    def _mirror(self) -> None:
        self.clear.setEnabled(self._state.inputs.options.of(TwoSets) != TwoSets())
