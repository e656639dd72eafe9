"""Whether a cluster spans an open lattice, or wraps a periodic one."""

from bisect import bisect_left

import numpy as np

from pottsviz.model.graph import Graph, recipe_of
from pottsviz.model.lattices import bond_wraps
from pottsviz.model.recipe import Recipe
from pottsviz.solver.forest import inside_clusters
from pottsviz.solver.jit import Kernel, compiled
from pottsviz.solver.levels import Levels
from pottsviz.types import Ints

_BASE = 2**21  # a shift along all axes is one number, with a digit for each


def crossed_directions(graph: Graph, roots: Ints) -> str:
    """Return the directions, of "xyz", in which some cluster goes all the way."""
    recipe = recipe_of(graph)
    if recipe is None:
        return ""
    crossed = [name for name, axis in _axes(recipe) if _touches_both_faces(recipe, roots, axis)]
    if not (recipe.periodic and crossed):
        return "".join(crossed)
    inside = inside_clusters(graph.bonds, roots) & (graph.weights > 0)
    return "".join(_first_windings(graph, recipe, np.flatnonzero(inside)))


def first_crossings(levels: Levels) -> dict[str, int]:
    """Return, for each direction, the level from which a cluster goes all the way."""
    graph, numbers = levels.graph, range(len(levels.breakpoints) + 1)
    if (recipe := recipe_of(graph)) is None:
        return {}
    if recipe.periodic:
        in_order = np.argsort(levels.inside_from, kind="stable")
        closing = _first_windings(graph, recipe, in_order[graph.weights[in_order] > 0])
        return {name: int(levels.inside_from[bond]) for name, bond in closing.items()}

    def first_span(axis: int) -> int:
        return bisect_left(
            numbers,
            True,
            key=lambda level: _touches_both_faces(recipe, levels.forest.roots_at(level), axis),
        )

    return {name: level for name, axis in _axes(recipe) if (level := first_span(axis)) in numbers}


def _axes(recipe: Recipe) -> list[tuple[str, int]]:
    """Pair the name of each direction with its axis of the site array, where x is the last."""
    return list(zip("xyz", reversed(range(len(recipe.shape))), strict=False))


def _touches_both_faces(recipe: Recipe, roots: Ints, axis: int) -> bool:
    cells = roots.reshape(recipe.shape)
    return bool(np.isin(cells.take(0, axis), cells.take(-1, axis)).any())


def _first_windings(graph: Graph, recipe: Recipe, bonds: Ints) -> dict[str, int]:
    """Lay these bonds in order. Return, for each direction, the first to close a cycle round it."""
    wraps = bond_wraps(recipe).take(bonds, axis=0)
    shifts = sum(wraps[:, axis].astype(np.int64) * _BASE**axis for _, axis in _axes(recipe))
    links, offsets = np.arange(graph.n_sites, dtype=np.int32), np.zeros(graph.n_sites, np.int64)
    _close_cycles(graph.bonds.take(bonds, axis=0), np.asarray(shifts), links, offsets)
    closing = np.flatnonzero(shifts)
    found = {}
    for name, axis in _axes(recipe):
        digits = (np.take(shifts, closing) + _BASE**axis // 2) // _BASE**axis % _BASE
        if digits.any():
            found[name] = int(bonds[closing[np.argmax(digits != 0)]])
    return found


@Kernel
def _close_cycles(bonds: Ints, shifts: Ints, links: Ints, offsets: Ints) -> None:
    """Replace each bond's shift by that of the cycle which it closes, or by 0 if it closes none."""
    for bond in range(len(bonds)):
        tail, to_tail = _root_and_offset(links, offsets, bonds[bond, 0])
        head, to_head = _root_and_offset(links, offsets, bonds[bond, 1])
        shift = to_tail + shifts[bond] - to_head
        shifts[bond] = shift if tail == head else 0
        if tail < head:
            links[head], offsets[head] = tail, shift
        elif head < tail:
            links[tail], offsets[tail] = head, -shift


@compiled
def _root_and_offset(links: Ints, offsets: Ints, site: int) -> tuple[int, int]:
    """Return a site's root and the sum of the shifts on the way there, and shorten that way."""
    offset = 0
    while links[site] != site:
        offsets[site] += offsets[links[site]]
        links[site] = links[links[site]]
        offset, site = offset + offsets[site], links[site]
    return site, offset


def crossing_text(graph: Graph, directions: str) -> str:
    if (recipe := recipe_of(graph)) is None:
        return ""
    verb = "wraps" if recipe.periodic else "spans"
    if not directions:
        return f"No cluster {verb} the lattice."
    *others, last = list(directions)
    listed = f"{', '.join(others)} and {last}" if others else last
    return f"A cluster {verb} the lattice in {listed}."
