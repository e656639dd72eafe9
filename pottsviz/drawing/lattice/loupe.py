"""The surroundings of u, enlarged in a corner of a lattice that is too fine for letters."""

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke
from pottsviz.drawing.core.projection import (
    BOTTOM_LEFT,
    BOTTOM_RIGHT,
    TOP_LEFT,
    TOP_RIGHT,
    Look,
    Projection,
    corners,
)
from pottsviz.drawing.lattice.close_up import CloseUp, draw_u
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.lattice.patch import patch_around

_CLOSEST, _FARTHEST = 2.6, 1.9  # ems for a bond
# The corners at the ends of each side of a rectangle, and all four in order round it.
_TOP, _BOTTOM = [TOP_LEFT, TOP_RIGHT], [BOTTOM_LEFT, BOTTOM_RIGHT]
_LEFT, _RIGHT = [TOP_LEFT, BOTTOM_LEFT], [TOP_RIGHT, BOTTOM_RIGHT]
_ALL_ROUND = [TOP_LEFT, BOTTOM_LEFT, BOTTOM_RIGHT, TOP_RIGHT]


def draw_loupe(canvas: Canvas, frame: Frame, look: Look, project: Projection, area: QRectF) -> None:
    assert frame.step and frame.nodes
    em, theme, site = canvas.em, canvas.theme, frame.step.site
    u = project(frame.geometry.positions[site, :2])
    size = np.minimum([0.52 * area.width(), 0.42 * area.height()], [22 * em, 16 * em])
    left = area.right() - size[0] - 0.4 * em if u[0] < area.center().x() else 0.4 * em
    # At the bottom, where most orders come last.
    glass = QRectF(left, area.bottom() - size[1] - 2, size[0], size[1])
    reach = 0.5 * em + 4 * float(project.scale[0])
    if glass.adjusted(-reach, -reach, reach, reach).contains(*u):
        glass.moveTop(area.top() + 2)

    # Take in as many of the lettered sites as there is room for, and u in any case.
    anchors = frame.geometry.offsets(site, frame.nodes.anchors[: frame.nodes.drawn])[:, :2]
    low, high = anchors.min(axis=0), anchors.max(axis=0)
    spacing = float(np.clip((size / (high - low + 1.4)).min(), _FARTHEST * em, _CLOSEST * em))
    spacing = max(spacing, 1.6 * float(project.scale[0]))
    half = size / spacing / 2
    slack = np.maximum(half - 0.8, 0)
    centre = np.clip((low + high) / 2, -slack, slack)
    box = np.array([centre - half, centre + half])
    enlarge = Projection(np.full(2, spacing), corners(glass).mean(axis=0) - centre * spacing)

    seen = u + box * project.scale
    widening = np.maximum(0.35 * em - (seen[1] - seen[0]) / 2, 0)  # or it is too small to see
    seen[0] -= widening
    seen[1] += widening
    _draw_pointer(canvas, QRectF(*seen[0], *(seen[1] - seen[0])), glass)
    if project.scale[0] > 0.5 * em:
        canvas.diamond(u, 0.45 * em, theme.ink, Stroke(theme.paper, 1.5))
    canvas.box(glass, theme.paper)
    with canvas.covering(glass):
        CloseUp(canvas, frame, enlarge, glass, patch_around(frame.geometry, site, box)).draw(look)
    draw_u(canvas, frame, enlarge(np.zeros(2)), spacing)
    canvas.box(glass, None, Stroke(theme.ink, 2))


def _draw_pointer(canvas: Canvas, seen: QRectF, glass: QRectF) -> None:
    """Draw a frame around the enlarged part, and two lines from it to the loupe."""
    # Two lines join the sides that face each other.
    if glass.top() > seen.bottom():
        side_of_seen, side_of_glass = _BOTTOM, _TOP
    elif glass.bottom() < seen.top():
        side_of_seen, side_of_glass = _TOP, _BOTTOM
    elif glass.left() > seen.left():
        side_of_seen, side_of_glass = _RIGHT, _LEFT
    else:
        side_of_seen, side_of_glass = _LEFT, _RIGHT
    ends = np.stack([corners(seen)[side_of_seen], corners(glass)[side_of_glass]], axis=1)
    for colour, width in ((canvas.theme.paper, 2.2), (canvas.theme.ink, 0)):
        canvas.lines(ends, Stroke(colour, 1.2 + width))
        canvas.polygon(corners(seen)[_ALL_ROUND], None, Stroke(colour, 2 + width))
