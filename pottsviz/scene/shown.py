"""Which views the window shows: those that a lesson asks for, as far as there is room."""

from dataclasses import dataclass

VIEWS = (
    "lattice",
    "stages",
    "shrunk",
    "network",
    "heights",
    "diagrams",
    "phase-diagram",
    "plots",
    "pipes",
    "experiment",
)
BESIDE_THE_LATTICE = frozenset(VIEWS[2:])
_OF_PAGE = {
    "steps": ("lattice", "stages", "shrunk", "network"),
    "flow": ("lattice", "stages", "network", "heights"),
    "diagrams": ("lattice", "stages", "diagrams"),
    "phases": ("lattice", "phase-diagram", "plots"),
    "samples": (),
}


@dataclass(frozen=True)
class Shown:
    chosen: frozenset[str] | None = None  # views and controls; None is all that the page has
    small: bool = False  # whether the window has room for only one view beside the lattice

    def __contains__(self, name: str) -> bool:
        return self.chosen is None or name in self.chosen

    def of_pair(self, first: str, second: str, second_matters: bool) -> tuple[bool, bool]:
        """Say which of two views above each other are shown."""
        if self.small and first in self and second in self:
            return not second_matters, second_matters
        return first in self, second in self


def check_views(views: list[str], page: str, has_pipes: bool) -> None:
    if views == ["experiment"] or (views == ["pipes"] and has_pipes):
        return
    possible = _OF_PAGE[page]
    if not views or not {*views} <= {*possible} or ("stages" in views and "lattice" not in views):
        raise ValueError(
            f"the page {page!r} has the views {', '.join(possible) or 'none'}, where stages need the "
            "lattice; an experiment, or pipes that the scene describes, must stand alone"
        )
