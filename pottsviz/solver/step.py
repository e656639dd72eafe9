"""One step of a run, recovered from its history."""

from dataclasses import dataclass

import numpy as np

from pottsviz.solver.history import History
from pottsviz.solver.network import Network, ShrunkGraph, beyond, links_of, shrink
from pottsviz.types import Flags, Ints


@dataclass(frozen=True, eq=False)
class StepArrays:
    """The addition of one site u. `before` and `after` give each site's root."""

    site: int
    present: Flags
    before: Ints
    after: Ints
    nodes_in_all: int  # of H, where `shrunk` may be only a part of it
    shrunk: ShrunkGraph
    merging: Flags  # W, over the nodes of `shrunk`
    network: Network  # with the numbers of all of H

    @property
    def whole(self) -> bool:
        return len(self.shrunk) == self.nodes_in_all


def recover_step(
    history: History,
    site: int,
    nearby: Ints | None = None,
    limit: int = 0,
) -> StepArrays:
    """Recover the step that adds site.

    If H has more than limit nodes, and nearby lists sites by their distance from u, keep only W
    and the nearest clusters. The same W wins there, as b(W) depends only on the bonds inside W.
    """
    graph, forest, step_of = history.graph, history.forest, history.step_of
    time = int(step_of[site])
    present = step_of <= time
    before = forest.roots_at(time)
    all_sites = np.arange(graph.n_sites)
    after = np.where(forest.joined_at == time, forest.parent, all_sites)[before]
    clusters = np.flatnonzero((before == all_sites) & present)
    kept = [np.array([site])]
    if nearby is not None:
        nearest = _first_occurrences(before[nearby[present[nearby]]])
        kept += [_with_all_of_w(nearest, after[nearest] == after[site], limit), nearest[:limit]]
    whole = nearby is None or len(clusters) <= limit
    kept.append(clusters if whole else clusters[after[clusters] == after[site]])
    links = links_of(graph, before, history.bonds_between_clusters(time))
    shrunk = shrink(graph, links, _first_occurrences(np.concatenate(kept)))
    merging = after[shrunk.roots] == after[site]
    network = Network(shrunk, None if whole else beyond(graph, links, shrunk))
    return StepArrays(site, present, before, after, len(clusters), shrunk, merging, network)


def _with_all_of_w(nearest: Ints, in_w: Flags, limit: int) -> Ints:
    """Let W's far members displace other nodes, as long as some of those stay."""
    others = limit - np.count_nonzero(in_w)
    return nearest[in_w | (np.cumsum(~in_w) <= others)] if others >= 2 else nearest[:limit]


def _first_occurrences(values: Ints) -> Ints:
    """Return each value once, in the order in which they first occur."""
    return values[np.sort(np.unique(values, return_index=True)[1])]
