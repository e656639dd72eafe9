"""The controls for the model."""

import random
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QWidget

from pottsviz.model.recipe import DISORDERS, LARGEST_SIZE
from pottsviz.solver.history import TIES
from pottsviz.solver.orders import ORDERS
from pottsviz.ui.common.controls import Choice, Field, button, plain_label
from pottsviz.ui.common.widget_style import em
from pottsviz.ui.state.app_state import AppState

_WEIGHT_TIP = "A decimal or a fraction, such as 0.2 or 1/6"


class TiesChoice(Choice):
    """The drop-down list that chooses between the finest and the coarsest optimum."""

    def __init__(self, state: AppState) -> None:
        super().__init__(
            "Ties",
            {name: name for name in TIES},
            "Which optimum to take where several have the same f",
        )
        self.chosen.connect(
            lambda ties: state.inputs.request(replace(state.inputs.problem, ties=ties))
        )
        state.inputs.problem_changed.connect(lambda: self.mirror(state.inputs.problem.ties))


class ModelPanel(QWidget):
    """The form for the lattice, its weights, its seed, the order of the sites and the ties."""

    def __init__(self, state: AppState, change_lattice: Callable[..., None]) -> None:
        super().__init__()
        self._state, self._change_lattice = state, change_lattice
        self.fields = {
            "size": Field("L", "The number of sites along a side"),
            "w1": Field("w1", _WEIGHT_TIP),
            "w2": Field("w2", _WEIGHT_TIP),
            "p": Field(
                "Chance of w1",
                "The probability that a bond has the weight w1 (p in files and commands)",
            ),
            "seed": Field("Seed", "The same seed always gives the same sample"),
        }
        self.choices = {
            "lattice": Choice("Lattice", {name: name for name in LARGEST_SIZE}),
            "periodic": Choice("Boundary", {False: "open", True: "periodic"}),
            "disorder": Choice(
                "Disorder",
                {name: name for name in DISORDERS},
                "Weights are w1 or w2, or uniform between them",
            ),
        }
        self.order = Choice(
            "Order",
            {name: name for name in ORDERS},
            "The order of the sites changes the steps, never the result",
        )
        self.ties = TiesChoice(state)
        self.new_seed = button("New", self._draw_seed, "Draw another sample")
        self.new_seed.setAccessibleName("New seed")
        self.new_seed.setMaximumWidth(round(4 * em()))

        self._form = form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setVerticalSpacing(4)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow("Lattice", self.choices["lattice"])
        form.addRow("L", self.fields["size"])
        form.addRow("Boundary", self.choices["periodic"])
        form.addRow("Weights", self.choices["disorder"])
        form.addRow("w1", self.fields["w1"])
        form.addRow("w2", self.fields["w2"])
        form.addRow("w1 chance", self.fields["p"])
        seed_row = QHBoxLayout()
        seed_row.addWidget(self.fields["seed"], 1)
        seed_row.addWidget(self.new_seed)
        form.addRow(plain_label("Seed"), seed_row)
        self._lattice_rows = form.rowCount()
        form.addRow("Order", self.order)
        form.addRow("Ties", self.ties)

        for name, field in self.fields.items():
            field.entered.connect(partial(self._change, name))
        for name, choice in self.choices.items():
            choice.chosen.connect(partial(self._change, name))
        self.order.chosen.connect(
            lambda order: state.inputs.request(replace(state.inputs.problem, order=order, picks=()))
        )
        state.inputs.problem_changed.connect(self._mirror)
        self._mirror()

    def _change(self, name: str, value: object) -> None:
        self._change_lattice(**{name: value})

    def _draw_seed(self) -> None:
        self._change("seed", random.randrange(1, 10_000))

    def _mirror(self) -> None:
        problem = self._state.inputs.problem
        recipe = problem.recipe
        self.order.mirror(problem.order)
        for row in range(1, self._lattice_rows):
            self._form.setRowVisible(row, recipe is not None)
        for order in ("squares", "blocks"):
            self.order.offer(order, recipe is not None)
        self.order.setItemText(0, "rows" if recipe else "as listed")
        if recipe is None:
            self.choices["lattice"].setPlaceholderText("your graph")
            self.choices["lattice"].mirror(None)
            return
        texts = dict(zip(("w1", "w2"), recipe.weight_texts, strict=True))
        for name, field in self.fields.items():
            field.mirror_number(getattr(recipe, name), texts.get(name, ""))
        for name, choice in self.choices.items():
            choice.mirror(getattr(recipe, name))
        self.fields["p"].setEnabled(recipe.disorder == "bimodal")
