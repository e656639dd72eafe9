"""Sheets as pixels, or as PNG, SVG or PDF files."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QSizeF
from PySide6.QtGui import QImage, QImageWriter, QPageSize, QPainter, QPdfWriter

from pottsviz.drawing.export.plan import PICTURE_KINDS
from pottsviz.drawing.export.sheet import Sheet
from pottsviz.drawing.export.svg import DPI, svg_of
from pottsviz.installation import __version__
from pottsviz.io.core.atomic import format_of, write_bytes
from pottsviz.types import Progress


def image_of(sheet: Sheet) -> QImage:
    image = QImage(*sheet.pixels, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        sheet.paint(painter, vector=False)
    return image


def pixels_of(sheet: Sheet) -> bytes:
    image = image_of(sheet).convertToFormat(QImage.Format.Format_RGBA8888)
    return bytes(image.constBits())


def save_sheet(sheet: Sheet, path: Path, progress: Progress) -> None:
    ending = format_of(path, PICTURE_KINDS, "a picture")
    if ending == ".pdf":
        save_pages([sheet], path, sheet.pixels, progress)
    elif ending == ".svg":
        write_bytes(
            path, svg_of(sheet.pixels, partial(sheet.paint, vector=True)).encode(), progress
        )
    else:
        write_bytes(path, png_of(sheet), progress)


def png_of(sheet: Sheet) -> bytes:
    buffer = _memory()
    QImageWriter(buffer, b"png").write(image_of(sheet))
    return bytes(buffer.data().data())


def save_pages(
    sheets: Iterable[Sheet], path: Path, pixels: tuple[int, int], progress: Progress
) -> None:
    pages = (partial(sheet.paint, vector=True) for sheet in sheets)
    write_bytes(path, pdf_of(pages, pixels), progress)


def pdf_of(pages: Iterable[Callable[[QPainter], object]], pixels: tuple[int, int]) -> bytes:
    buffer = _memory()
    pdf = QPdfWriter(buffer)
    pdf.setResolution(DPI)
    pdf.setCreator(f"PottsViz {__version__}")
    exactly = QPageSize.SizeMatchPolicy.ExactMatch
    pdf.setPageSize(QPageSize(QSizeF(*pixels) / DPI, QPageSize.Unit.Inch, "", exactly))
    pdf.setPageMargins(QMarginsF())
    with QPainter(pdf) as painter:
        for number, paint in enumerate(pages):
            if number:
                pdf.newPage()
            paint(painter)
    return bytes(buffer.data().data())


def _memory() -> QBuffer:
    """Return an open buffer. Qt's writers do not all report a full disk, so they write here first."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    return buffer
