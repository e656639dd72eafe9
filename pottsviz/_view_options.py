"""The choices that change what is shown of a problem, but not its solution."""

from dataclasses import dataclass

PAGES = ("steps", "phases", "samples")


@dataclass(frozen=True)
class ViewOptions:
    page: str = "steps"  # what stands beside the lattice
    many_nodes: bool = False  # a wide neighbourhood of u in H and N
    tied_bonds: bool = False  # those on which the finest and the coarsest optimum differ
    layer: int | None = None  # of a cubic lattice; None follows u
