"""The legend of the lattice, which names what is drawn in it and nothing else."""

from fractions import Fraction

from pottsviz.drawing.core.canvas import Canvas, Stroke
from pottsviz.drawing.core.legend import Key, colours_key, disc_key, line_key, u_key
from pottsviz.drawing.core.w_outline import marker_key
from pottsviz.drawing.lattice.close_up import NUMBERS_FROM
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.steps.page import is_guessing

_CLUSTERS, _JOINED, _ALONE, _TO_COME, _W = "clusters", "joined by A", "alone", "to come", "W"


def lattice_keys(canvas: Canvas, frame: Frame, far: bool, spacing: float) -> list[Key]:
    """Return the keys to the lattice. Those that come and go within a step are last."""
    theme = canvas.theme
    fills = [theme.sites[colour] for colour in frame.colours_in_use]
    keys = [
        colours_key(_CLUSTERS if frame.bond_set is None else _JOINED, fills),
        disc_key(_ALONE, theme.lone, Stroke(theme.bond)),
    ]
    if frame.tied_bonds is not None:
        count = f"{len(frame.tied_bonds):,} tied"
        keys.append(
            disc_key(f"ends of {count}", theme.cut)
            if far
            else line_key(count, Stroke(theme.cut, 3, dashed=True))
        )
    if not far and spacing < 2 * NUMBERS_FROM * canvas.em:
        keys += _weight_keys(canvas, frame)
    if frame.stage != Stage.DONE:
        as_cells = far and not is_guessing(frame)
        keys += [
            disc_key(_TO_COME, theme.paper, Stroke(theme.faint, 1.5)),
            u_key("u"),
            disc_key(_W, theme.marked_cell)
            if as_cells
            else marker_key(canvas, _W, is_guessing(frame)),
        ]
    return keys


def absent_keys(frame: Frame) -> list[str]:
    """Return the texts of the keys to things that this frame does not have."""
    is_drawn = {
        _CLUSTERS: frame.largest > 1,
        _JOINED: frame.largest > 1,
        _ALONE: (frame.sizes == 1).any(),
        _TO_COME: frame.sites_added < frame.graph.n_sites,
        _W: frame.collected is not None or is_guessing(frame),
    }
    return [text for text, drawn in is_drawn.items() if not drawn]


def _weight_keys(canvas: Canvas, frame: Frame) -> list[Key]:
    recipe, grey = frame.problem.recipe, canvas.theme.bond
    thin, thick = Stroke(grey, 0.1 * canvas.em), Stroke(grey, 0.33 * canvas.em)
    # Paint is no exception, as the brush uses only the lattice's two weights.
    if not recipe or recipe.disorder != "bimodal" or frame.problem.edits:
        return [line_key("weak", thin), line_key("strong", thick)]
    weights = sorted({recipe.w1, recipe.w2})
    return [
        line_key(
            frame.number(Fraction(weight)), stroke if weight > 0 else Stroke(grey, dashed=True)
        )
        for weight, stroke in zip(weights, (thin, thick)[-len(weights) :], strict=True)
    ]
