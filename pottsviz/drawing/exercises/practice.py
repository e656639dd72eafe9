"""The pictures of the practice window: the problem, the results so far, and those of a reply."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, TextStyle
from pottsviz.drawing.core.legend import draw_note, draw_title
from pottsviz.drawing.core.projection import Look, Picture
from pottsviz.drawing.exercises.figures import draw_exercise_figure
from pottsviz.drawing.steps.bill import draw_bill
from pottsviz.drawing.steps.halves import draw_halves
from pottsviz.drawing.steps.network import draw_network
from pottsviz.drawing.steps.shrunk import draw_shrunk
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.exercises.attempt import Attempt
from pottsviz.scene.exercises.figures import ExerciseFigure, cut_figure, optimum_figure
from pottsviz.scene.exercises.frames import StepFrames
from pottsviz.scene.exercises.questions import ExerciseReply
from pottsviz.scene.steps.page import SHRUNK

Drawing = Callable[[Canvas], object]


def figure_drawing(figure: ExerciseFigure, colours: Mapping[str, int] | None = None) -> Drawing:
    def draw(canvas: Canvas) -> None:
        fills = {letter: canvas.theme.sites[colour] for letter, colour in (colours or {}).items()}
        area = draw_title(canvas, figure.title, "")
        if figure.note:
            area.setBottom(area.bottom() - 1.4 * canvas.em)
            foot = QRectF(0, area.bottom(), canvas.width, 1.4 * canvas.em)
            canvas.paragraph(foot, figure.note, TextStyle(0.85, canvas.theme.soft_ink), 0.5)
        draw_exercise_figure(canvas, figure, area, canvas.em / 14, fills)

    return draw


def shrunk_drawing(frames: StepFrames) -> Drawing:
    return _of(draw_shrunk, frames.shrunk)


def draw_no_shrunk_yet(canvas: Canvas) -> None:
    draw_note(canvas, draw_title(canvas, SHRUNK.title, ""), "It comes here once you have found it.")


def found_drawings(attempt: Attempt, frames: StepFrames) -> list[Drawing]:
    """Return the pictures of the latest result after H: the network, or the cut and the optimum."""
    if attempt.question is None:
        cut = cut_figure(attempt.exercise, "The minimum cut", attempt.merged)
        optimum = optimum_figure(attempt.exercise, attempt.merged)
        return [figure_drawing(cut), figure_drawing(optimum)]
    return [_of(draw_network, frames.network)] if attempt.has_network else []


def reply_drawings(reply: ExerciseReply, frames: StepFrames) -> list[Drawing]:
    """Return the pictures that go with the reply to an answer.

    The pictures of the bill show its total, so they are used only where that is not the answer.
    """
    if reply.billed is not None:
        frame = frames.choosing(reply.billed)
        return [_of(draw_halves, frame), _of(draw_bill, frame)]
    return [figure_drawing(reply.figure)] if reply.figure else []


def _of(picture: Picture, frame: Frame) -> Drawing:
    return lambda canvas: picture(canvas, frame, Look())
