"""Widgets can be made out in both themes."""

import pytest
from PySide6.QtWidgets import QCheckBox, QMenu

from pottsviz.drawing.core.theme import DARK, LIGHT
from pottsviz.ui.common.widget_style import TYPE_SIZE, restyle, use_own_style


def menu_with_a_box():
    menu = QMenu()
    menu.addAction("").setCheckable(True)
    return menu


@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
@pytest.mark.parametrize("make", [QCheckBox, menu_with_a_box])
def test_an_empty_check_box_has_a_clear_rim(qtbot, theme, make):
    widget = make()
    use_own_style(widget)
    qtbot.addWidget(widget)
    restyle(widget, theme, TYPE_SIZE)
    widget.resize(60, widget.sizeHint().height())
    image = widget.grab().toImage()
    use_own_style(widget)
    across = [image.pixelColor(x, image.height() // 2).lightness() for x in range(4, 20)]
    assert max(across) - min(across) > 100
