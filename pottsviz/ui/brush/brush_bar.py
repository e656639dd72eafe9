"""The controls of the brush, which are there while it is on."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QRadioButton, QSizePolicy

from pottsviz.model.paint import Coat
from pottsviz.ui.brush.brush import COATS, Brush
from pottsviz.ui.common.controls import Slider, button, heading, plain_label
from pottsviz.ui.common.layouts import BAR, MARGIN, row
from pottsviz.ui.common.widget_style import set_role
from pottsviz.ui.state.app_state import AppState

_NAMES = {Coat.STRONG: "strong", Coat.WEAK: "weak", Coat.NONE: "restore"}
_TIPS = {
    Coat.STRONG: "The larger of w1 and w2",
    Coat.WEAK: "The smaller of w1 and w2",
    Coat.NONE: "The weight that the seed gave",
}
_HINT = "Drag on the lattice, or hold Shift and use the arrows."


class BrushBar(QFrame):
    """The bar with the brush's coat, its size and a hint. It is hidden while the brush is off."""

    def __init__(self, state: AppState, brush: Brush) -> None:
        super().__init__()
        self._brush = brush
        self.coats = {coat: QRadioButton(_NAMES[coat]) for coat in COATS}
        for coat, choice in self.coats.items():
            choice.setToolTip(f"{_TIPS[coat]} (K takes the next)")
            choice.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            choice.clicked.connect(partial(self._choose, coat))
        self.slider = Slider("Size of the brush")
        self.slider.setToolTip("Its width, in bonds (< and >)")
        self.slider.setPageStep(2)
        self.slider.valueChanged.connect(brush.choose_size)
        self.size_text, self.hint = plain_label(), plain_label(wrap=True)
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        done = button("Done", partial(brush.turn, False), "Put the brush away (Ctrl+B)")
        size = self.size_text, (self.slider, 1)
        self.setLayout(
            row(
                heading("Brush"),
                *self.coats.values(),
                *size,
                (self.hint, 4),
                done,
                margins=BAR,
                gap=MARGIN,
            )
        )
        set_role(self, "bar")
        for signal in (brush.changed, state.inputs.problem_changed, state.appearance.changed):
            signal.connect(self._mirror)
        self.hide()

    def _choose(self, coat: Coat, *_: object) -> None:
        self._brush.choose_coat(coat)

    def _mirror(self) -> None:
        brush = self._brush
        self.setVisible(brush.on)
        if brush.on:
            self.coats[brush.coat].setChecked(True)
            self.slider.mirror(brush.sizes.index(brush.size), len(brush.sizes) - 1)
            self.size_text.setText(f"Size {brush.size:g}")
            # Or the slider would move under the pointer as the number grows.
            self.size_text.setMinimumWidth(self.fontMetrics().horizontalAdvance("Size 000"))
            self.hint.setText(brush.warning or _HINT)
