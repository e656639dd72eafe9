"""The picture on a lesson's card, drawn from one of its own pages."""

from PySide6.QtGui import QImage, QPainter

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.theme import Theme
from pottsviz.drawing.export.job import Export
from pottsviz.drawing.export.plan import ALL_VIEWS
from pottsviz.drawing.export.sheet import EM
from pottsviz.drawing.lessons.pipes import draw_pipes
from pottsviz.io.lessons import course
from pottsviz.io.lessons.lesson_file import read_built_in
from pottsviz.scene.core.views import PIPES
from pottsviz.scene.pages import VIEWS
from pottsviz.types import Progress

_WIDTH, _HEIGHT, _SHARPNESS = 600, 330, 2


def card_picture(name: str, theme: Theme, progress: Progress) -> QImage:
    """Return the picture for a lesson of the main path, without its heading and its legend."""
    card = course.cards()[name]
    page = read_built_in(course.main_path()[name]).pages[card.page - 1]
    image = QImage(_SHARPNESS * _WIDTH, _SHARPNESS * _HEIGHT, QImage.Format.Format_RGB32)
    pipes, panel = page.answer_pipes or page.pipes, None
    if card.view != PIPES.name:
        view = card.view if VIEWS[card.view].exports else ALL_VIEWS
        sheet = Export(page.answer or page.scene, view, (_WIDTH, _HEIGHT), theme).still(progress)
        panel = next(each for each in sheet.panels if each.view.name == card.view)
    with QPainter(image) as painter:
        painter.scale(_SHARPNESS, _SHARPNESS)
        canvas = Canvas(painter, _WIDTH, _HEIGHT, theme, EM, for_print=True, bare=True)
        if panel:
            panel.draw(canvas)
        elif pipes:
            draw_pipes(canvas, pipes)
    return image
