"""The choices that change what is shown of a problem, but not its solution."""

from dataclasses import dataclass

PAGES = ("steps", "phases", "samples", "flow", "diagrams")
LARGEST_Q = 1e300


@dataclass(frozen=True)
class ViewOptions:
    page: str = "steps"  # what stands beside the lattice
    many_nodes: bool = False  # a wide neighbourhood of u in H and N
    tied_bonds: bool = False  # those on which the finest and the coarsest optimum differ
    joining_map: bool = False  # the lattice coloured by it, on the phases page
    layer: int | None = None  # of a cubic lattice; None follows u
    operation: int = 0  # of push–relabel, on the flow page
    q: float = 2.0  # on the diagrams page
    bond_set: tuple[int, ...] = ()  # the user's A, on the diagrams page
    predict: bool = False
    guess: tuple[int, ...] = ()  # a site of each cluster that the user would merge with u
