"""SVG whose text keeps its look on a machine with other fonts."""

import html
import re
from collections.abc import Callable

from PySide6.QtCore import QBuffer, QIODevice, QRect, QSize
from PySide6.QtGui import QFont, QFontInfo, QPainter
from PySide6.QtSvg import QSvgGenerator

from pottsviz.drawing.core.canvas import text_width
from pottsviz.installation import __version__

DPI = 96
_TEXT = re.compile(r"<text ([^>]*)>([^<]*)</text>")
_ATTRIBUTE = re.compile(r'([\w:-]+)="([^"]*)"')
_EMPTY_GROUP = re.compile(r"<g [^>]*>\s*</g>\s*")
_FADED_GROUP = re.compile(r'(<g [^>]*\s)opacity="([^"]*)"(.*?</g>)', re.DOTALL)
_TAG = re.compile(r"<[^>]*>")
_PAINT_OPACITY = re.compile(r'(fill|stroke)-opacity="([^"]*)"')
_CENTRED_UP_TO = 10  # characters: the letters and numbers, as against headings and sentences


def svg_of(pixels: tuple[int, int], paint: Callable[[QPainter], object]) -> str:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    device = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # the earlier version cannot clip
    device.setOutputDevice(buffer)
    device.setResolution(DPI)
    device.setSize(QSize(*pixels))
    device.setViewBox(QRect(0, 0, *pixels))
    device.setTitle("PottsViz")
    device.setDescription(f"Drawn by PottsViz {__version__}")
    with QPainter(device) as painter:
        paint(painter)
    svg = _TEXT.sub(_pinned, _EMPTY_GROUP.sub("", bytes(buffer.data().data()).decode()))
    svg = _FADED_GROUP.sub(_faded_one_by_one, svg)
    # Qt writes its own name for the font, such as "Sans Serif", which no browser knows.
    own = re.sub(r"[^\w -]", "", QFontInfo(QFont()).family())
    families = f"font-family=\"'{own}', Verdana, sans-serif\""
    return re.sub(r'(<[^<>]*?)font-family="[^"]*"', lambda match: match[1] + families, svg)


def _faded_one_by_one(group: re.Match[str]) -> str:
    """Move a group's opacity onto each of its shapes.

    Qt fades a group as a whole, so its shapes would not add up where they overlap, as they do in a
    PNG.
    """
    opacity = float(group[2])

    def faded(tag: re.Match[str]) -> str:
        return _PAINT_OPACITY.sub(
            lambda paint: f'{paint[1]}-opacity="{float(paint[2]) * opacity:g}"', tag[0]
        ).replace("<image ", f'<image opacity="{opacity:g}" ')

    return _TAG.sub(faded, group[1] + group[3])


def _pinned(text: re.Match[str]) -> str:
    """Give a text the width that it was laid out with, and anchor a short one at its middle."""
    fields, content = dict(_ATTRIBUTE.findall(text[1])), html.unescape(text[2])
    width = text_width(
        content, (max(1, round(float(fields["font-size"]))), int(fields["font-weight"]) > 500, True)
    )
    if len(content) > 1:
        fields |= {"textLength": f"{width:.1f}", "lengthAdjust": "spacingAndGlyphs"}
    if len(content) <= _CENTRED_UP_TO:
        fields |= {"x": f"{float(fields['x']) + width / 2:.2f}", "text-anchor": "middle"}
    attributes = " ".join(f'{name}="{value}"' for name, value in fields.items())
    return f"<text {attributes}>{text[2]}</text>"
