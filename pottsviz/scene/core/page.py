"""What a page declares about itself. `scene/pages.py` lists all pages."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from pottsviz.model.graph import Graph
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.sentences import Pseudocode, stage_listing, stage_sentence
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.core.view_options import PageOptions, ViewOptions
from pottsviz.scene.core.views import LATTICE, SheetArea, View
from pottsviz.types import Progress


class Subject(Enum):
    """What a page shows: one step, the result, a bond set or an ensemble."""

    STEP = auto()
    RESULT = auto()  # it opens on the result, from which one may step back
    BOND_SET = auto()  # a finished one, optimal or not, so there are no steps
    ENSEMBLE = auto()  # many samples, and not the one on display


class FallbackLattice(NamedTuple):
    """The lattice that a page shows instead when the user's own does not suit it."""

    suits: Callable[[Graph], bool]
    lattice: Mapping[str, object]  # fields of a recipe
    refusal: str  # the error message where no fallback is possible, as in an export


def _as_it_is(frame: Frame, previous: Frame | None) -> Frame:
    return frame


def _without_more_work(frame: Frame, on_screen: Frame | None, progress: Progress) -> Frame:
    return frame


def _no_motion(old: Frame, new: Frame) -> int:
    return 0


def _the_lattice(options: ViewOptions) -> View:
    return LATTICE


def _no_view(options: ViewOptions) -> View | None:
    return None


@dataclass(frozen=True, eq=False, kw_only=True)
class Page:
    """The description of one page of the window: its name, views, options and frames."""

    name: str  # in scenes
    about: Subject
    inside: Stage | None = None  # the one stage of a step that it looks into
    fallback_lattice: FallbackLattice | None = None
    edits_the_graph: bool = False  # and so can show a graph that has no site yet
    controls: tuple[str, ...] = ()  # that it shows, such as the "slider" and the "timeline"
    options: type[PageOptions] = PageOptions

    views: tuple[View, ...] = ()  # from which a lesson may choose
    other_names: Mapping[str, View] = field(default_factory=dict)  # what else lessons call them
    variants: tuple[View, ...] = ()  # of the lattice, which take its place…
    lattice_view: Callable[[ViewOptions], View] = _the_lattice  # …when the options say so
    sole_view: Callable[[ViewOptions], View | None] = _no_view  # chosen in place of all the others
    sheet: Mapping[View, SheetArea] = field(
        default_factory=dict
    )  # for exporting all views together
    films: tuple[str, ...] = ()  # the kinds of film that can be made of this page

    # Adds the page's part to a frame. It may reuse what the previous frame's part has computed.
    complete: Callable[[Frame, Frame | None], Frame] = _as_it_is
    # Makes the frame for an exported picture, by a long computation or from the frame on screen.
    still: Callable[[Frame, Frame | None, Progress], Frame] = _without_more_work
    # What a lesson can quote of a frame that has this page's part.
    facts: Mapping[str, Callable[[Frame], object]] = field(default_factory=dict)
    listing: Callable[[Frame], Pseudocode] = stage_listing
    sentence: Callable[[Frame], str] = stage_sentence
    # 1 if the new frame is one move after the old, −1 if one before, and 0 for no animation.
    direction: Callable[[Frame, Frame], int] = _no_motion

    def view_named(self, name: str) -> View | None:
        """Return the view of this page that a lesson means by a name."""
        by_name = {view.name: view for view in self.views}
        return by_name.get(name) or self.other_names.get(name)
