"""Whether a cluster spans an open lattice, or wraps a periodic one."""

import numpy as np

from pottsviz.model.graph import Graph, components, recipe_of
from pottsviz.model.lattices import bond_wraps
from pottsviz.types import Ints


def crossed_directions(graph: Graph, roots: Ints) -> str:
    """Return the directions, of "xyz", in which some cluster goes all the way."""
    recipe = recipe_of(graph)
    if recipe is None:
        return ""
    cells = roots.reshape(recipe.shape)
    crossed = [_touches_both_faces(cells, axis) for axis in range(cells.ndim)]
    if recipe.periodic and any(crossed):
        crossed = _winds(graph, roots, bond_wraps(recipe))
    return "".join(name for name, found in zip("xyz", reversed(crossed), strict=False) if found)


def _touches_both_faces(cells: Ints, axis: int) -> bool:
    return bool(np.isin(cells.take(0, axis), cells.take(-1, axis)).any())


def _winds(graph: Graph, roots: Ints, wraps: Ints) -> list[bool]:
    """Cut the clusters at the boundary, then look for a cycle of patches that ends up shifted."""
    tails, heads = graph.bonds.T
    inside = (roots[tails] == roots[heads]) & (graph.weights > 0)
    crosses = np.logical_or.reduce(list(wraps.T != 0))
    kept = inside & ~crosses
    patch = components(len(roots), tails[kept], heads[kept])

    links: dict[int, list[tuple[int, Ints]]] = {}
    seams = np.column_stack([patch[graph.bonds[inside & crosses]], wraps[inside & crosses]])
    for seam in np.unique(seams, axis=0):
        links.setdefault(seam[0], []).append((seam[1], seam[2:]))
        links.setdefault(seam[1], []).append((seam[0], -seam[2:]))
    wound = np.zeros(wraps.shape[1], dtype=bool)
    shifts: dict[int, Ints] = {}
    for start in links:
        stack = [] if start in shifts else [(start, np.zeros(len(wound), dtype=int))]
        while stack:
            here, shift = stack.pop()
            if here in shifts:
                wound |= shifts[here] != shift
            else:
                shifts[here] = shift
                stack += [(there, shift + move) for there, move in links[here]]
    return wound.tolist()


def crossing_text(graph: Graph, directions: str) -> str:
    if (recipe := recipe_of(graph)) is None:
        return ""
    verb = "wraps" if recipe.periodic else "spans"
    if not directions:
        return f"No cluster {verb} the lattice."
    *others, last = list(directions)
    return f"A cluster {verb} the lattice in {', '.join(others) + ' and ' if others else ''}{last}."
