"""The small form that opens on a bond, to give it another weight."""

from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QFrame, QLineEdit, QWidget

from pottsviz.model.graph import bond_weight
from pottsviz.model.number_text import Exact
from pottsviz.model.weights import is_decimal
from pottsviz.scene.core.frame import Frame
from pottsviz.ui.common.controls import button, plain_label
from pottsviz.ui.common.layouts import BAR, row
from pottsviz.ui.lattice.clicks import Clicks


class BondEditor(QFrame):
    """A pop-up with a field for one bond's weight, and buttons for the lattice's w1 and w2."""

    def __init__(self, parent: QWidget, frame: Frame, clicks: Clicks, bond: int) -> None:
        super().__init__(parent, Qt.WindowType.Popup)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setFrameShape(QFrame.Shape.Box)
        self._clicks, self._bond = clicks, bond
        weight, decimal = bond_weight(frame.graph, bond), is_decimal(frame.graph.denominator)
        self.field = QLineEdit(Exact(decimal).text(weight))
        self.field.setAccessibleName("New weight of the bond")
        self.field.setMaximumWidth(self.fontMetrics().horizontalAdvance("0" * 9))
        line = row(plain_label("Weight"), self.field, button("Set", self._confirm), margins=BAR)
        self.setLayout(line)
        if recipe := frame.problem.recipe:
            for other in sorted({recipe.w1, recipe.w2} - {weight}):
                text = f"Make it {frame.number(other)}"
                line.addWidget(button(text, partial(self._set, str(other))))
        self.field.returnPressed.connect(self._confirm)

    def open_at(self, point: QPoint) -> None:
        self.adjustSize()
        screen = self.screen().availableGeometry()
        self.move(
            min(point.x(), screen.right() - self.width()),
            min(point.y() + 14, screen.bottom() - self.height()),
        )
        self.show()
        self.field.setFocus()
        self.field.selectAll()

    def _confirm(self) -> None:
        self._set(self.field.text())

    def _set(self, text: str) -> None:
        if self._clicks.set_weight(self._bond, text):
            self.close()
        else:
            self.field.selectAll()
