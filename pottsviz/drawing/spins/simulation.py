"""A simulation and its exact optimum: two pictures of one sample, at the same scale."""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QRectF

from pottsviz.drawing.core.canvas import Canvas, Stroke, TextStyle
from pottsviz.drawing.core.cells import draw_cells
from pottsviz.drawing.core.legend import (
    Key,
    colours_key,
    disc_key,
    draw_legend,
    draw_note,
    draw_title,
    line_key,
)
from pottsviz.drawing.core.projection import Look, Projection
from pottsviz.drawing.core.theme import Theme, mixed
from pottsviz.drawing.lattice.lattice import layer_in_view
from pottsviz.drawing.lattice.shaded import ShadedSample
from pottsviz.model.graph import bond_weight, site_name
from pottsviz.scene.core.colours import LONE, STRONG_COLOURS
from pottsviz.scene.core.frame import IN_FULL, Frame
from pottsviz.scene.core.plain_text import plural
from pottsviz.scene.core.q_text import share_text
from pottsviz.scene.hover import Hover
from pottsviz.scene.spins import shades
from pottsviz.scene.spins.optimum_to_reach import ExactOptimum
from pottsviz.scene.spins.page import LOOKS, OPTIMUM, SpinOptions, optimum_of, snapshot_of
from pottsviz.scene.spins.sentences import coupling_sentence, energy_text, q_phrase
from pottsviz.scene.spins.shades import OTHER_SPINS, SPINS_TOLD_APART, TIED, TIME_SHADES
from pottsviz.scene.spins.snapshot import Snapshot
from pottsviz.solver.forest import inside_clusters
from pottsviz.types import Ints

_LEGEND_HEIGHT = 2.9  # ems: room for two rows, so that both pictures keep one scale
_ROW, _ENERGY_ROW = 1.3, 1.7  # ems
_CLOSE_UP_TO = 400  # sites, about, whose bonds are drawn without a zoom
_ANOTHER_ROW_BELOW = (32, 23)  # ems of width
_NUMBERED_UP_TO = 99  # spins
STARTING = "Starting the simulation… The first time, it is also compiled."


def _palette(theme: Theme) -> tuple[str, ...]:
    """Return the colour of each shade."""
    return *theme.sites, mixed(theme.lone, theme.bond, 0.55)


@lru_cache(maxsize=4)
def _time_palette(theme: Theme, colour: int) -> tuple[str, ...]:
    shares = np.linspace(0, 1, TIME_SHADES).tolist()
    return tuple(theme.tint(theme.clusters[colour], share) for share in shares)


def draw_simulation(canvas: Canvas, frame: Frame, look: Look) -> Projection | None:
    snapshot, way = snapshot_of(frame), frame.options.of(SpinOptions).look
    if snapshot is None:
        draw_note(canvas, draw_title(canvas, LOOKS[way], ""), STARTING)
        return None
    remark = q_phrase(snapshot.q)
    if way == "spins" and not snapshot.has_spins:
        way, remark = "bonds", f"{remark}: spins need a whole q"
    sample = _sample(canvas, frame, look, LOOKS[way], remark)
    drawings = {"spins": _draw_spins, "bonds": _draw_bond_set, "magnetisation": _draw_time}
    drawings[way](canvas, sample, snapshot, optimum_of(frame))
    em, top = canvas.em, _legend_top(canvas, sample, snapshot) - 1.2 * canvas.em
    row = QRectF(0.6 * em, top, canvas.width - em, 1.2 * em)
    canvas.paragraph(row, coupling_sentence(snapshot), TextStyle(0.9))
    if snapshot.temperature is not None:
        _draw_energy(canvas, snapshot, sample.bottom + 0.55 * _ENERGY_ROW * em)
    sample.add_targets(
        lambda site: _site_hover(frame, snapshot, site),
        lambda bond: _bond_hover(frame, snapshot, bond),
    )
    return sample.whole_view


def _sample(canvas: Canvas, frame: Frame, look: Look, title: str, remark: str) -> ShadedSample:
    if frame.geometry.layers > 1:
        remark += f", slice z = {layer_in_view(frame)}"
    # Under the optimum there are no numbers, and the keys to the paint may take their room.
    below = _numbers_height(frame.part_of(Snapshot)) + _LEGEND_HEIGHT
    if frame.graph.n_sites <= _CLOSE_UP_TO:  # it has keys to its bonds too
        below += _ROW * sum(canvas.width < ems * canvas.em for ems in _ANOTHER_ROW_BELOW)
    area = draw_title(canvas, title, remark).adjusted(0, 0, 0, -below * canvas.em)
    return ShadedSample(canvas, frame, look, area)


def _numbers_height(snapshot: Snapshot) -> float:
    """Return the ems under the simulation that J/T takes, with the energy if it is shown."""
    return _ROW if snapshot.temperature is None else _ROW + _ENERGY_ROW


def _legend_top(canvas: Canvas, sample: ShadedSample, snapshot: Snapshot) -> float:
    return sample.bottom + (_numbers_height(snapshot) + 0.1) * canvas.em


def _draw_energy(canvas: Canvas, snapshot: Snapshot, y: float) -> None:
    """Write the energy, and show it on a gauge that is full where all spins are equal."""
    if snapshot.energy is None:
        return
    theme, em, bold = canvas.theme, canvas.em, TextStyle(1.0, bold=True)
    text = f"E per bond = {energy_text(snapshot.energy)} × mean J"
    left = canvas.text((0.6 * em, y), text, bold, 0, canvas.width - em).right() + 0.8 * em
    width = min(canvas.width - left - 3 * em, 16 * em)
    if width < 3 * em:
        return
    scale = TextStyle(0.85, theme.soft_ink)
    canvas.text((left, y), "0", scale, 0)
    gauge = QRectF(left + em, y - 0.3 * em, width, 0.6 * em)
    canvas.text((gauge.right() + 0.3 * em, y), "−1", scale, 0)
    canvas.box(gauge, theme.faint)
    gauge.setWidth(-snapshot.energy * width)
    canvas.box(gauge, theme.ink)


def _draw_spins(canvas: Canvas, sample: ShadedSample, snapshot: Snapshot, optimum: Frame) -> None:
    theme, palette = canvas.theme, _palette(canvas.theme)
    of_sites = shades.spin_shades(snapshot, optimum)
    # The magnet with a temperature is shown to students who have not yet heard of clusters.
    name = "the largest cluster’s spin" if snapshot.temperature is None else "one spin"
    keys = [disc_key(name, palette[of_sites[snapshot.clusters.largest_root]])]
    if others := _other_fills(theme, of_sites, snapshot, OTHER_SPINS[: int(snapshot.q) - 1]):
        name = "the other spin" if snapshot.q == 2 else "other spins"
        if snapshot.q > SPINS_TOLD_APART:
            name += ", sharing colours"
        keys.append(colours_key(name, others))
    numbers: Callable[[int], str] | None = None
    if sample.is_close:
        spins, equal, laid = snapshot.spins, snapshot.equal_spins, snapshot.in_a.copy()
        laid[list(snapshot.not_yet_laid)] = False
        offered, taken = Stroke(theme.bond, 1.6, dashed=True), sample.thick(theme.ink)
        sample.draw_bonds(~equal, Stroke(theme.faint))
        sample.draw_bonds(equal & ~laid, offered)
        sample.draw_bonds(laid, taken)
        keys += [line_key("equal spins: a chance of a bond", offered), line_key("laid", taken)]
        if snapshot.q <= _NUMBERED_UP_TO:

            def numbers(site: int) -> str:
                return str(int(spins[site]) + 1)

    sample.draw_sites(of_sites, palette, numbers)
    if sample.is_close:
        sample.label_bonds(equal, lambda bond: _chance_text(snapshot.chances[bond]))
    draw_legend(canvas, keys, top=_legend_top(canvas, sample, snapshot))


def _other_fills(
    theme: Theme, of_sites: Ints, snapshot: Snapshot, pale: Sequence[int]
) -> list[str]:
    """Return the strong colours that are drawn, but for the largest cluster's, and these pale ones."""
    strong = np.flatnonzero(np.bincount(of_sites)[:STRONG_COLOURS])
    largest = of_sites[snapshot.clusters.largest_root]
    return [theme.sites[shade] for shade in (*strong[strong != largest], *pale)]


def _chance_text(chance: float) -> str:
    return f"{chance:.0%}" if 0.005 < chance < 0.995 else ""


def _alone_key(theme: Theme) -> Key:
    return disc_key("alone", theme.lone, Stroke(theme.bond))


def _draw_bond_set(
    canvas: Canvas, sample: ShadedSample, snapshot: Snapshot, optimum: Frame
) -> None:
    theme, palette = canvas.theme, _palette(canvas.theme)
    of_sites = shades.cluster_shades(snapshot, optimum)
    keys = [_alone_key(theme)]
    if snapshot.clusters.largest > 1:  # the pale ones change with each sweep, and a key must not
        keys[:0] = [
            disc_key("largest cluster", palette[of_sites[snapshot.clusters.largest_root]]),
            colours_key("others", _other_fills(theme, of_sites, snapshot, OTHER_SPINS)),
        ]
    if sample.is_close:
        sample.draw_bonds(~snapshot.in_a, Stroke(theme.faint))
        sample.draw_bonds(snapshot.in_a, sample.thick(theme.ink))
        keys.append(line_key("in A", sample.thick(theme.ink)))
    sample.draw_sites(of_sites, palette)
    draw_legend(canvas, keys, top=_legend_top(canvas, sample, snapshot))


def _draw_time(canvas: Canvas, sample: ShadedSample, snapshot: Snapshot, optimum: Frame) -> None:
    theme, em = canvas.theme, canvas.em
    palette = _time_palette(theme, shades.leading_colour(optimum))
    sample.draw_bonds(np.ones_like(snapshot.in_a), Stroke(theme.faint))
    sample.draw_sites(shades.time_shades(snapshot), palette)
    style, y = TextStyle(0.85, theme.soft_ink), _legend_top(canvas, sample, snapshot) + 0.8 * em
    left = canvas.text((0.7 * em, y), "never", style, 0).right() + 0.3 * em
    right = canvas.text((min(canvas.width - 0.7 * em, 24 * em), y), "always", style, 1).left()
    bar = QRectF(left, y - 0.35 * em, right - left - 0.3 * em, 0.7 * em)
    draw_cells(canvas, np.arange(TIME_SHADES)[None], palette, bar)
    canvas.rectangles(np.array([bar.getRect()]), None, Stroke(theme.bond))
    mean = f"The mean is the magnetisation: {snapshot.magnetisation:.2f}"
    canvas.text((0.7 * em, y + 1.3 * em), mean, style, 0, canvas.width - em)


def draw_optimum(canvas: Canvas, frame: Frame, look: Look) -> Projection | None:
    snapshot, theme = snapshot_of(frame), canvas.theme
    if snapshot is None:
        draw_title(canvas, OPTIMUM.title, "")
        return None
    optimum, palette = optimum_of(frame), _palette(theme)
    target = None if snapshot.target_is_behind else snapshot.target
    remark = "q = ∞" if target else "q = ∞, finding its ties…"
    if target and target.coarsest.largest == 1:
        remark = "q = ∞: every site is alone"
    if snapshot.temperature is not None:
        remark = remark.replace("∞", "∞, T = Tc")
    sample = _sample(canvas, frame, look, OPTIMUM.title, remark)
    if frame.options.of(SpinOptions).look == "magnetisation":  # only the largest is to be compared
        of_sites = shades.largest_cluster_shades(optimum, target)
        names = "largest cluster", "a tie: in it or not"
    else:
        of_sites = shades.optimum_shades(optimum, target)
        names = "clusters", "a tie: alone or joined"
    keys = _optimum_keys(theme, of_sites, *names)
    if sample.is_close:
        keys += _draw_optimal_bonds(theme, sample, optimum, target)
    sample.draw_sites(of_sites, palette)
    sample.label_bonds(
        np.ones_like(snapshot.in_a), lambda bond: frame.number(bond_weight(frame.graph, bond))
    )
    draw_legend(canvas, keys + sample.paint_keys, top=sample.bottom + 0.1 * canvas.em)
    sample.add_targets(
        lambda site: _optimal_site_hover(frame, snapshot, site),
        lambda bond: _bond_hover(frame, snapshot, bond),
    )
    return sample.whole_view


def _optimum_keys(theme: Theme, of_sites: Ints, clusters: str, ties: str) -> list[Key]:
    """Return the keys to the shades that the sites have, with these names."""
    palette, counts = _palette(theme), np.bincount(of_sites, minlength=TIED + 1)
    fills = [palette[shade] for shade in np.flatnonzero(counts[:LONE])]
    keys = [colours_key(clusters, fills), _alone_key(theme), disc_key(ties, palette[TIED])]
    drawn = fills, counts[LONE], counts[TIED]
    return [key for key, is_drawn in zip(keys, drawn, strict=True) if is_drawn]


def _draw_optimal_bonds(
    theme: Theme, sample: ShadedSample, optimum: Frame, target: ExactOptimum | None
) -> list[Key]:
    """Draw the bonds that all optima hold and those that only some do, and return their keys."""
    if target:
        in_all, in_some = target.finest_bonds, target.coarsest_bonds
    else:
        graph = optimum.graph
        in_all = in_some = inside_clusters(graph.bonds, optimum.roots) & (graph.weights > 0)
    sample.draw_bonds(~in_some, Stroke(theme.faint))
    keys = []
    for name, bonds, stroke in (
        ("in A", in_all, sample.thick(theme.ink)),
        ("tied", in_some & ~in_all, sample.thick(theme.tint(theme.ink, 0.25))),
    ):
        sample.draw_bonds(bonds, stroke)
        if bonds.any():
            keys.append(line_key(name, stroke))
    return keys


def _in_cluster(size: int) -> str:
    return "alone" if size == 1 else f"in a cluster of {plural(size, 'site')}"


def _site_hover(frame: Frame, snapshot: Snapshot, site: int) -> Hover:
    roots, sizes, *_ = snapshot.clusters
    lines = (
        f"site {site_name(frame.graph, site)}",
        _in_cluster(int(sizes[roots[site]])),
        f"in the largest for {snapshot.time_in_largest[site]:.0%} of the time",
    )
    return Hover(lines)


def _optimal_site_hover(frame: Frame, snapshot: Snapshot, site: int) -> Hover:
    target, optimum = snapshot.target, optimum_of(frame)
    ends = (optimum, optimum) if snapshot.target_is_behind else (target.finest, target.coarsest)
    least, most = (int(each.sizes[each.roots[site]]) for each in ends)
    lines = [f"site {site_name(frame.graph, site)}", _in_cluster(least)]
    if most > least:
        lines.append(f"or, for the same f*, {_in_cluster(most)}")
    return Hover(tuple(lines))


def _bond_hover(frame: Frame, snapshot: Snapshot, bond: int) -> Hover:
    tail, head = (site_name(frame.graph, int(site)) for site in frame.graph.bonds[bond])
    lines = (
        f"bond {tail} – {head}, w {frame.equals(bond_weight(frame.graph, bond), IN_FULL)}",
        "between equal spins, it is laid with the",
        f"chance qʷ / (1 + qʷ): {share_text(snapshot.chances[bond])}",
    )
    return Hover(lines)
