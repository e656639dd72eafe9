"""Colours, chosen to stay apart for colour-blind readers (after Okabe–Ito and Paul Tol)."""

from dataclasses import dataclass
from functools import cached_property, lru_cache


@dataclass(frozen=True)
class Theme:
    """The colours of all pictures, as "#rrggbb". `paper` is the background and `ink` the text."""

    paper: str
    window: str
    button: str
    ink: str
    soft_ink: str
    bond: str
    faint: str
    accent: str
    cut: str
    source: str  # s and its arcs; t and its arcs have the accent
    marker: str  # behind W
    marker_edge: str
    clusters: tuple[str, ...]  # the strong colours
    lone: str

    @cached_property
    def sites(self) -> tuple[str, ...]:
        """The colour for each of a site's colour indices: strong, pale, LONE and TO_COME."""
        pale = (self.tint(self.clusters[strong], 0.45) for strong in (1, 2, 3, 4, 7, 8))
        return (*self.clusters, *pale, self.lone, self.paper)

    @property
    def marked_cell(self) -> str:
        """The colour of a site of W from afar, where it has no outline."""
        return mixed(self.marker, self.marker_edge, 0.45)

    def tint(self, colour: str, strength: float) -> str:
        """Return a colour faded towards the background. A strength of 1 leaves it as it is."""
        return mixed(self.paper, colour, strength)


@lru_cache(maxsize=512)
def mixed(first: str, second: str, share: float) -> str:
    """Return the colour at a share, from 0 to 1, of the way from the first to the second."""
    channels = (
        round(int(first[i : i + 2], 16) * (1 - share) + int(second[i : i + 2], 16) * share)
        for i in (1, 3, 5)
    )
    return "#" + "".join(f"{channel:02x}" for channel in channels)


def legible_on(colour: str) -> str:
    """Return black or white, whichever is easier to read on a colour."""
    red, green, blue = (int(colour[i : i + 2], 16) for i in (1, 3, 5))
    return "#000000" if 0.299 * red + 0.587 * green + 0.114 * blue > 135 else "#ffffff"


LIGHT = Theme(
    paper="#ffffff",
    window="#eef0f3",
    button="#f7f8f9",
    ink="#15191e",
    soft_ink="#4d5561",
    bond="#737c88",
    faint="#d3d7dd",
    accent="#0b62c4",
    cut="#cc3311",
    source="#00785a",
    marker="#fff0a0",
    marker_edge="#a67c00",
    clusters=(
        "#0072b2",
        "#cc79a7",
        "#009e73",
        "#e69f00",
        "#56b4e9",
        "#882255",
        "#999933",
        "#5b3fb0",
        "#8c510a",
        "#14532d",
        "#ee7755",
        "#14285e",
    ),
    lone="#dfe2e7",
)
DARK = Theme(
    paper="#14171c",
    window="#242932",
    button="#454e5c",
    ink="#f2f4f7",
    soft_ink="#b4bcc8",
    bond="#929caa",
    faint="#3a414c",
    accent="#6cb2ff",
    cut="#ff7a55",
    source="#4fd1a5",
    marker="#574a0c",
    marker_edge="#f0d040",
    clusters=(
        "#2b8fd6",
        "#e08fbc",
        "#19b98b",
        "#f0ab1f",
        "#9bd7fa",
        "#b8467f",
        "#b5b548",
        "#9580ea",
        "#b97a35",
        "#a8e6a0",
        "#f0785a",
        "#e8dcc0",
    ),
    lone="#414956",
)
