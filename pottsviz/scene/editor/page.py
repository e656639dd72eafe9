"""The page on which one draws a graph, and sees its optimum follow."""

from dataclasses import replace

import numpy as np

from pottsviz.model.graph import Graph, site_name
from pottsviz.model.sketch import MOST_SITES, is_redrawn
from pottsviz.scene.core.colours import LONE, colours_for_new_partition, without_colour_clashes
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Page, Subject
from pottsviz.scene.core.views import LATTICE, WHOLE
from pottsviz.types import Ints


def same_sites(names: list[str], earlier: Graph) -> Ints:
    """For each site of a drawing, return its number in an earlier version, or −1 if it is new."""
    if len(names) == earlier.n_sites:  # no edit reorders the sites, and one may rename them
        return np.arange(len(names))
    numbers = {site_name(earlier, site): site for site in range(min(earlier.n_sites, MOST_SITES))}
    return np.array([numbers.get(name, -1) for name in names], dtype=int)


def _with_kept_colours(frame: Frame, previous: Frame | None) -> Frame:
    """Return the frame with the colours that its clusters had before the last edit.

    An edit makes a new graph, whose clusters would otherwise all get new colours.
    """
    if previous is None or not is_redrawn(frame.problem.source, previous.problem.source):
        return frame
    graph = frame.graph
    before = same_sites([site_name(graph, site) for site in range(graph.n_sites)], previous.graph)
    # Each old cluster is named by one of its sites in the new graph, and a new site is alone.
    names = np.where(before >= 0, previous.roots[before], -1 - np.arange(graph.n_sites))
    _, firsts, clusters = np.unique(names, return_index=True, return_inverse=True)
    old_roots = firsts[clusters]
    old_sizes = np.bincount(old_roots, minlength=graph.n_sites)
    pale = np.full_like(frame.root_colours, LONE - 1)  # so a new cluster takes a free colour
    colours = colours_for_new_partition(
        pale, frame.roots, old_roots, old_sizes, previous.colours[before]
    )
    return replace(frame, root_colours=without_colour_clashes(colours, frame.sizes))


DRAW = Page(
    name="draw",
    about=Subject.BOND_SET,
    edits_the_graph=True,
    sheet={LATTICE: WHOLE},
    complete=_with_kept_colours,
)
