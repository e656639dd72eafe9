"""A sheet as pixels, or as a PNG, SVG or PDF file."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRect, QSize, QSizeF
from PySide6.QtGui import QImage, QImageWriter, QPageSize, QPaintDevice, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from pottsviz.drawing.export.plan import PICTURE_KINDS
from pottsviz.drawing.export.sheet import Sheet
from pottsviz.installation import __version__
from pottsviz.io.atomic import format_of, replacing
from pottsviz.types import Progress

_DPI = 96


def image_of(sheet: Sheet) -> QImage:
    image = QImage(*sheet.pixels, QImage.Format.Format_RGB32)
    _paint(image, sheet)
    return image


def pixels_of(sheet: Sheet) -> bytes:
    image = image_of(sheet).convertToFormat(QImage.Format.Format_RGBA8888)
    return bytes(image.constBits())


def save_sheet(sheet: Sheet, path: Path, progress: Progress) -> None:
    """Qt's writers do not all report a full disk, so they write to memory first."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    ending = format_of(path, PICTURE_KINDS, "a picture")
    if ending == ".png":
        QImageWriter(buffer, b"png").write(image_of(sheet))
    else:
        _paint((_svg if ending == ".svg" else _pdf)(buffer, sheet.pixels), sheet)
    with replacing(path) as scratch:
        scratch.write_bytes(buffer.data().data())
        progress(1)


def _svg(buffer: QBuffer, pixels: tuple[int, int]) -> QPaintDevice:
    svg = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # the earlier version cannot clip
    svg.setOutputDevice(buffer)
    svg.setResolution(_DPI)
    svg.setSize(QSize(*pixels))
    svg.setViewBox(QRect(0, 0, *pixels))
    svg.setTitle("PottsViz")
    svg.setDescription(f"Drawn by PottsViz {__version__}")
    return svg


def _pdf(buffer: QBuffer, pixels: tuple[int, int]) -> QPaintDevice:
    pdf = QPdfWriter(buffer)
    pdf.setResolution(_DPI)
    pdf.setCreator(f"PottsViz {__version__}")
    exactly = QPageSize.SizeMatchPolicy.ExactMatch
    pdf.setPageSize(QPageSize(QSizeF(*pixels) / _DPI, QPageSize.Unit.Inch, "", exactly))
    pdf.setPageMargins(QMarginsF())
    return pdf


def _paint(device: QPaintDevice, sheet: Sheet) -> None:
    with QPainter(device) as painter:
        sheet.paint(painter, vector=not isinstance(device, QImage))
