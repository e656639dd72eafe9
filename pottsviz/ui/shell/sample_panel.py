"""The controls for the sample: a few in sight, and the rest under More."""

import random
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from pottsviz.model.recipe import DISORDERS, LARGEST_SIZE
from pottsviz.scene.core.plain_text import one_line
from pottsviz.scene.places import Control
from pottsviz.solver.orders import ORDERS
from pottsviz.ui.brush.brush import Brush
from pottsviz.ui.common.controls import Choice, Field, button, caption, check_box, plain_label
from pottsviz.ui.common.layouts import column, form, panel, row
from pottsviz.ui.common.widget_style import em
from pottsviz.ui.lattice.ties_choice import TiesChoice
from pottsviz.ui.phases.slider import SliderControl
from pottsviz.ui.phases.slider_bar import DisorderSlider
from pottsviz.ui.state.app_state import AppState

_SUMMARY_WIDTH = 11.7  # ems
_WEIGHT_TIP = "A decimal or a fraction, such as 0.2 or 1/6"


class SamplePanel(QWidget):
    """The controls that make the sample. It shows only those that act on the open tab."""

    def __init__(
        self,
        state: AppState,
        change_lattice: Callable[..., None],
        control: SliderControl,
        brush: Brush,
    ) -> None:
        super().__init__()
        self._state, self._change_lattice = state, change_lattice
        self.fields = {
            "size": Field("L", "The number of sites along a side"),
            "w1": Field("w1", _WEIGHT_TIP),
            "w2": Field("w2", _WEIGHT_TIP),
            "p": Field("w1 chance", "The probability of the weight w1 (p in files and commands)"),
            "seed": Field("Seed", "The same seed always gives the same sample"),
        }
        self.choices = {
            "lattice": Choice("Lattice", _by_name(LARGEST_SIZE)),
            "periodic": Choice("Boundary", {False: "open", True: "periodic"}),
            "disorder": Choice("Weights", _by_name(DISORDERS), "w1 or w2, or uniform between them"),
        }
        self.choices["lattice"].setPlaceholderText("your graph")
        self.disorder, self.ties = DisorderSlider(state, control), TiesChoice(state)
        self.order = Choice("Order", _by_name(ORDERS), "It changes the steps, never the result")
        self.tied = check_box(
            "Show tied bonds", "Where the finest and the coarsest optimum differ (T)"
        )
        self.new = button("New seed", self._draw_seed, "Draw another sample of the same model")
        self.brush = button(
            "Brush", lambda: brush.turn(not brush.on), "Paint bonds strong or weak (Ctrl+B)"
        )
        self.brush.setCheckable(True)
        self.summary = plain_label(wrap=True, role="summary")
        self.more = button("More…", self._fold_or_unfold, role="link")

        lattice, boundary, weights = self.choices.values()
        size, *numbers = self.fields.values()
        self._few = form(lattice, size, self.disorder)
        self._rest = form(boundary, weights, *numbers, self.order, self.ties)
        self._rest.addRow(self.tied)
        self._folded = panel(self._rest)
        self._folded.hide()
        buttons = row(self.new, self.brush)
        parts = self._few, buttons, self.summary, self.more, self._folded
        self.setLayout(column(row(caption("Sample"), margins=(3, 0)), *parts, gap=4))

        for name, field in self.fields.items():
            field.entered.connect(partial(self._change, name))
        for name, choice in self.choices.items():
            choice.chosen.connect(partial(self._change, name))
        self.order.chosen.connect(
            lambda order: state.inputs.request(replace(state.inputs.problem, order=order, picks=()))
        )
        self.tied.clicked.connect(lambda on: state.inputs.change_options(tied_bonds=on))
        brush.changed.connect(lambda: self.brush.setChecked(brush.on))
        for signal in (
            state.inputs.problem_changed,
            state.inputs.options_changed,
            state.tab_changed,
            state.appearance.changed,
            state.pointer.drag_changed,
        ):
            signal.connect(self._mirror)
        self._shown_for: object = None
        self._numbers: dict[str, object] = {}  # in the fields; most stay the same in a drag
        self._mirror()

    @property
    def is_unfolded(self) -> bool:
        return not self._folded.isHidden()

    def _change(self, name: str, value: object) -> None:
        self._change_lattice(**{name: value})

    def _draw_seed(self) -> None:
        self._change("seed", random.randrange(1, 10_000))

    def _fold_or_unfold(self) -> None:
        unfolds = not self.is_unfolded
        self._folded.setVisible(unfolds)
        self.summary.setVisible(not unfolds)
        self.more.setText("Less" if unfolds else "More…")

    def _mirror(self) -> None:
        problem = self._state.inputs.problem
        self._choose_controls()
        self._summarise(one_line(problem.summary()))
        if self._state.pointer.dragging and not self.is_unfolded:
            return  # nothing else that is in sight changes in a drag
        self.order.mirror(problem.order)
        self.tied.setChecked(self._state.inputs.options.tied_bonds)
        if (recipe := problem.recipe) is None:
            self.choices["lattice"].mirror(None)
            return
        texts = dict(zip(("w1", "w2"), recipe.weight_texts, strict=True))
        for name, field in self.fields.items():
            if self._numbers.get(name) != (number := (getattr(recipe, name), texts.get(name, ""))):
                self._numbers[name] = number
                field.mirror_number(*number)
        for name, choice in self.choices.items():
            choice.mirror(getattr(recipe, name))
        self.fields["p"].setEnabled(recipe.disorder == "bimodal")

    def _summarise(self, text: str) -> None:
        """Show the summary at a fixed size, or each move of a slider would lay out the sidebar anew."""
        metrics, width = self.summary.fontMetrics(), round(_SUMMARY_WIDTH * em())
        needed = metrics.boundingRect(0, 0, width, 0, Qt.TextFlag.TextWordWrap, text).height()
        self.summary.setFixedSize(width, max(needed, 2 * metrics.lineSpacing()))
        self.summary.setText(text)

    def _choose_controls(self) -> None:
        problem, has = self._state.inputs.problem, self._state.tab_has
        is_lattice, has_disorder = problem.recipe is not None, problem.disorder is not None
        if self._shown_for == (shown_for := (self._state.tab, is_lattice, has_disorder)):
            return
        self._shown_for = shown_for
        self._few.setRowVisible(self.fields["size"], is_lattice and has(Control.SIZE))
        self._few.setRowVisible(self.disorder, has_disorder)
        self.new.setVisible(is_lattice)
        self.brush.setVisible(is_lattice and has(Control.BRUSH))
        of_any_graph = {
            self.order: Control.ORDER,
            self.ties: Control.TIES,
            self.tied: Control.TIED_BONDS,
        }
        for line in range(self._rest.rowCount()):
            self._rest.setRowVisible(line, is_lattice)
        for widget, control in of_any_graph.items():
            self._rest.setRowVisible(widget, has(control))
        self.more.setVisible(is_lattice or any(map(has, of_any_graph.values())))
        for order in ("squares", "blocks"):
            self.order.offer(order, is_lattice)
        self.order.setItemText(0, "rows" if is_lattice else "as listed")


def _by_name(names: Iterable[str]) -> dict[str, str]:
    return {name: name for name in names}
