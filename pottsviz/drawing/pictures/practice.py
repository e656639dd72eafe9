"""What a student who practises sees: the problem, H, and the pictures of a reply."""

from collections.abc import Callable, Mapping

from pottsviz.drawing.canvas import Canvas
from pottsviz.drawing.legend import draw_note, draw_title
from pottsviz.drawing.pictures.bill import draw_bill, draw_billed_cut
from pottsviz.drawing.pictures.halves import draw_halves
from pottsviz.drawing.pictures.network import draw_network
from pottsviz.drawing.pictures.shrunk import draw_shrunk
from pottsviz.drawing.pictures.sketch import draw_sketch
from pottsviz.drawing.projection import Look, Picture
from pottsviz.scene.exercises.frames import StepFrames
from pottsviz.scene.exercises.questions import Reply, Shows
from pottsviz.scene.exercises.sketch import Sketch
from pottsviz.scene.frame import Frame
from pottsviz.scene.pages.steps import SHRUNK

Drawing = Callable[[Canvas], object]


def sketch_drawing(sketch: Sketch, colours: Mapping[str, int] | None = None) -> Drawing:
    def draw(canvas: Canvas) -> None:
        fills = {letter: canvas.theme.sites[colour] for letter, colour in (colours or {}).items()}
        area = draw_title(canvas, sketch.title, "")
        draw_sketch(canvas, sketch, area, canvas.em / 14, fills)

    return draw


def shrunk_drawing(frames: StepFrames) -> Drawing:
    return _of(draw_shrunk, frames.shrunk)


def draw_no_shrunk_yet(canvas: Canvas) -> None:
    draw_note(canvas, draw_title(canvas, SHRUNK.title, ""), "It comes here once you have found it.")


def reply_drawings(reply: Reply, frames: StepFrames) -> list[Drawing]:
    if reply.shows is Shows.NETWORK:
        return [_of(draw_network, frames.network)]
    if reply.shows is Shows.BILL:
        frame = frames.choosing(reply.nodes)
        return [_of(draw_halves, frame), _of(draw_bill, frame)]
    if reply.shows is Shows.CUT:
        return [_of(draw_billed_cut, frames.choosing(reply.nodes))]
    return [sketch_drawing(reply.sketch)] if reply.sketch else []


def _of(picture: Picture, frame: Frame) -> Drawing:
    return lambda canvas: picture(canvas, frame, Look())
