"""Rows and columns of widgets, with one spacing throughout the window."""

from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QFormLayout, QFrame, QLayout, QScrollArea, QWidget

from pottsviz.ui.common.widget_style import set_role

GAP, MARGIN = 6, 12  # pixels between controls, and at the edge of a panel
BAR = (MARGIN, 4)  # the margins of a bar of controls
STRETCH = None  # the item that takes the spare room

Part = QWidget | QLayout
Item = Part | tuple[Part, int] | None  # with a number, it takes that share of the spare room


def row(*items: Item, margins: tuple[int, int] = (0, 0), gap: int = GAP) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, items, margins, gap)


def column(*items: Item, margins: tuple[int, int] = (0, 0), gap: int = GAP) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, items, margins, gap)


def form(*controls: QWidget) -> QFormLayout:
    """Return a column of controls, each with its accessible name at the left."""
    layout = QFormLayout(fieldGrowthPolicy=QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setVerticalSpacing(4)
    layout.setLabelAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
    for control in controls:
        layout.addRow(control.accessibleName(), control)
    return layout


def panel(layout: QLayout, role: str = "") -> QFrame:
    """Return a widget that holds a layout, so that it can be hidden or styled as a whole."""
    frame = QFrame()
    frame.setLayout(layout)
    return set_role(frame, role)


def scrolling(layout: QLayout) -> QScrollArea:
    """Return a panel that scrolls in a window that is too small for it."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(panel(layout, "scrolled"))
    return area


def set_tab_order(*parts: QWidget) -> None:
    """Let Tab go through the controls of these parts in this order, and not as they were built."""
    controls = [each for part in parts for each in part.findChildren(QWidget)]
    window, by_tab = parts[0].window(), Qt.FocusPolicy.TabFocus
    reachable = [
        each for each in controls if each.window() is window and each.focusPolicy() & by_tab
    ]
    for first, second in pairwise(reachable):
        QWidget.setTabOrder(first, second)


def _box(
    direction: QBoxLayout.Direction, items: tuple[Item, ...], margins: tuple[int, int], gap: int
) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setContentsMargins(*margins, *margins)
    layout.setSpacing(gap)
    for item in items:
        part, stretch = item if isinstance(item, tuple) else (item, 0)
        if part is None:
            layout.addStretch()
        elif isinstance(part, QWidget):
            layout.addWidget(part, stretch)
        else:
            layout.addLayout(part, stretch)
    return layout
