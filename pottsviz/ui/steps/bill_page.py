"""The halves beside their bill, above the cut. A click on a node moves it into W or out of it."""

from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QWidget

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.projection import Look, Picture
from pottsviz.drawing.steps.bill import draw_bill
from pottsviz.drawing.steps.halves import draw_halves
from pottsviz.drawing.views import PICTURES
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.views import View
from pottsviz.scene.steps.bill_page import CUT, HALVES, LINES, BilledSet, toggled
from pottsviz.ui.common.controls import button, plain_label
from pottsviz.ui.common.layouts import BAR, column, panel, row
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.state.app_state import AppState


class _NodeChoosingView(PictureView):
    """A picture in which a click on a node moves it into W or out of it."""

    def __init__(self, state: AppState, view: View, picture: Picture) -> None:
        super().__init__(state, picture, view.title, 30 if view is HALVES else 1)
        self._has_nodes = view is not LINES

    def clicks_at_once(self, point: QPointF) -> bool:
        return self._pick(point) is not None

    def click_at(self, point: QPointF) -> None:
        state, hover = self._state, self._pick(point)
        if (
            state.solver.frame is None
            or state.solver.frame.step is None
            or not state.solver.up_to_date
        ):
            return
        if hover is None or len(hover.sites) != 1 or not self._has_nodes:
            state.messages.replied.emit("Click a node of the graph to move it into W or out of it.")
            return
        (site,) = hover.sites
        if site == state.solver.frame.step.site:
            state.messages.replied.emit("u is always in W. Click the other nodes.")
        else:
            state.inputs.change_page_options(BilledSet, own_set=toggled(state.solver.frame, site))


class BillPage(QWidget):
    """The page with the halves, the bill and the cut, for a set W that the user can change."""

    def __init__(self, state: AppState) -> None:
        super().__init__()
        self._state = state
        pictures = {HALVES: self._draw_halves, LINES: self._draw_bill, CUT: PICTURES[CUT]}
        self._widgets = {
            view: _NodeChoosingView(state, view, each) for view, each in pictures.items()
        }
        self.halves, self.bill, self.cut = self._widgets.values()
        self.best = button(
            "The best W", lambda: state.inputs.change_page_options(BilledSet, own_set=())
        )
        hint = plain_label(
            "Click nodes to change W. Point at a line to see its pipe.", True, "remark"
        )
        self._bar = panel(row((hint, 1), self.best, margins=BAR))
        upper = row((self.halves, 54), (self.bill, 46), gap=0)
        self.setLayout(column((upper, 52), (self.cut, 48), self._bar, gap=0))
        state.appearance.view_choice_changed.connect(self._arrange)
        state.inputs.options_changed.connect(self._mirror)
        self._arrange()
        self._mirror()

    def _draw_halves(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        has_bill = self._state.appearance.view_choice.has(LINES)
        draw_halves(canvas, frame, look, with_sums=not has_bill)

    def _draw_bill(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        draw_bill(canvas, frame, look, with_cut=self._state.appearance.view_choice.has(CUT))

    def _arrange(self) -> None:
        choice = self._state.appearance.view_choice
        for view, widget in self._widgets.items():
            widget.setVisible(choice.has(view))
            widget.redraw()
        self._bar.setVisible(not choice.by_a_lesson)

    def _mirror(self) -> None:
        self.best.setEnabled(bool(self._state.inputs.options.of(BilledSet).own_set))
