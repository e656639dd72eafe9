"""Which letter each cluster has. Like its colour, a letter goes with the cluster's root."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from pottsviz.scene.core.nodes import FEW_NODES, SITES_OF_A_SMALL_LATTICE, Nodes
from pottsviz.solver.network import U
from pottsviz.solver.step import StepArrays

# The other letters have a meaning already (A, B, H, K, L, N, W, s, t and u), or look like digits.
LETTERS = "CDEFGJMPQRVXYZΓΘΛΞΦΨΩ"
_USUAL = FEW_NODES - 1  # enough for H; the rest are spares, for when clusters outside H hold some
_REMEMBERED = 300  # clusters that get their letter back, if it is free when they return


@dataclass(frozen=True, eq=False)
class Letters:
    """The letters that clusters have or last had, and the sites at which they are shown."""

    of_roots: Mapping[int, str] = field(default_factory=dict)  # the most recently shown come last
    seats: Mapping[int, int] = field(
        default_factory=dict
    )  # by root, the site where its letter is shown


def assign_letters(
    step: StepArrays, nodes: Nodes, earlier: Letters, heirs: Mapping[int, int]
) -> Letters:
    """Return the letters for a step: clusters keep their last one, or get the longest unused.

    `heirs` maps each cluster that has merged away to the root that may take its letter, if that
    root has none. Earlier entries take priority.
    """
    roots = step.shrunk.roots
    reading_order = np.lexsort(nodes.places[: nodes.drawn].round(3).T)
    seats = {int(roots[node]): int(nodes.anchors[node]) for node in reading_order if node != U}
    bystanders = _bystanders(step, seats, earlier)
    alphabet, spares = _alphabet(len(seats)), list(LETTERS[_USUAL:])

    owners = {
        letter: root
        for root, letter in earlier.of_roots.items()
        if root in seats or root in bystanders
    }
    # A numbered letter from a crowded picture is kept while it is shown, but does not come back.
    letters = {
        root: letter
        for letter, root in owners.items()
        if letter in alphabet or letter in spares or root in earlier.seats
    }
    for part, heir in heirs.items():
        letter = earlier.of_roots[part]
        if heir in seats and heir not in letters and letter not in letters.values():
            letters[heir] = letter

    last_used = {letter: time for time, letter in enumerate(earlier.of_roots.values())}
    alphabet.sort(key=lambda letter: last_used.get(letter, -1))
    free = [letter for letter in alphabet + spares if letter not in letters.values()]
    # If even the spares run out, the smallest clusters outside H give theirs up.
    donors = [root for root in bystanders if root in letters]
    for root in seats:
        if root not in letters:
            letters[root] = free.pop(0) if free else letters.pop(donors.pop(0))

    # Clusters in H come last, so that their letters are the last to be reused.
    shown = {root: site for root, site in (bystanders | seats).items() if root in letters}
    others = [entry for entry in earlier.of_roots.items() if entry[0] not in shown]
    return Letters(dict(others[-_REMEMBERED:]) | {root: letters[root] for root in shown}, shown)


def _alphabet(count: int) -> list[str]:
    """Return at least so many names: the usual letters, then the same with a 2, and so on."""
    alphabet, turn = list(LETTERS[:_USUAL]), 2
    while len(alphabet) < count:
        alphabet += [f"{letter}{turn}" for letter in LETTERS[:_USUAL]]
        turn += 1
    return alphabet


def _bystanders(step: StepArrays, in_h: Mapping[int, int], earlier: Letters) -> dict[int, int]:
    """Return, by root, the site for the letter of each cluster that has one but is not drawn in H.

    The smallest cluster comes first.

    Only a small lattice shows such clusters closely enough to need a letter.
    """
    if len(step.before) > SITES_OF_A_SMALL_LATTICE:
        return {}
    seats = {}
    for root in earlier.of_roots:
        is_cluster = step.present[root] and step.before[root] == root
        if is_cluster and root != step.site and root not in in_h:
            site = earlier.seats.get(root, root)
            seats[root] = site if step.before[site] == root else root
    sizes = np.bincount(step.before)
    return dict(sorted(seats.items(), key=lambda seat: sizes[seat[0]]))
