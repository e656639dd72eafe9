"""The window's list of places, and the tabs of each."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import Flag, auto

from pottsviz.scene import better_samples
from pottsviz.scene.better_samples import BetterSample
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Page
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.core.views import COURSE, PRACTICE, View
from pottsviz.scene.editor.page import DRAW
from pottsviz.scene.ensembles.page import SAMPLES
from pottsviz.scene.phases.page import PHASES
from pottsviz.scene.proofs.diagrams_page import DIAGRAMS
from pottsviz.scene.proofs.duality_page import DUALITY
from pottsviz.scene.proofs.unions_page import UNIONS
from pottsviz.scene.spins.page import LOOKS, SPINS
from pottsviz.scene.steps.bill_page import BILL
from pottsviz.scene.steps.flow_page import FLOW
from pottsviz.scene.steps.page import STEPS


class Control(Flag):
    """The controls that the tabs share. A tab shows only those that act on its pictures."""

    NONE = 0
    MODEL = auto()  # the lattice, its weights and its seed
    SLIDER = auto()  # for w1+w2
    SIZE = auto()
    TIES = auto()
    ORDER = auto()
    TIED_BONDS = auto()
    BRUSH = auto()
    READOUTS = auto()
    EXPORT = auto()


_ANY_SIZE = Control.MODEL | Control.SLIDER | Control.TIES
_SAMPLE = Control.MODEL | Control.SLIDER | Control.SIZE | Control.EXPORT
_OPTIMUM = _SAMPLE | Control.TIES | Control.READOUTS
_CLUSTERS = _OPTIMUM | Control.TIED_BONDS | Control.BRUSH


@dataclass(frozen=True, eq=False)
class Tab:
    """One tab of a place: a page, with the options of that page which the tab stands for."""

    title: str
    page: Page
    controls: Control
    options: Mapping[str, object] = field(default_factory=dict)
    key: str = ""
    better_sample: Callable[[Frame], BetterSample | None] = lambda frame: None

    def is_open(self, options: ViewOptions) -> bool:
        own = vars(options.of(self.page.options))
        return options.page == self.page.name and self.options.items() <= own.items()


@dataclass(frozen=True, eq=False)
class Place:
    """One entry in the list at the left of the window."""

    title: str
    key: str
    tabs: tuple[Tab, ...] = ()
    view: View | None = None  # of a place that has no tabs, and leaves the user's scene alone

    def tab_for(self, options: ViewOptions) -> Tab:
        """Return the tab that this place opens on: the first page, with the options that it has."""
        on_first_page = replace(options, page=self.tabs[0].page.name)
        return tab_of(on_first_page)


def _proof(title: str, page: Page, key: str, controls: Control) -> Tab:
    return Tab(title, page, controls, key=key, better_sample=better_samples.for_a_proof)


_STEPS = (
    Tab("Network", STEPS, _CLUSTERS | Control.ORDER),
    Tab("The bill", BILL, _OPTIMUM | Control.ORDER, key="B"),
    Tab("Inside the cut", FLOW, _OPTIMUM | Control.ORDER, key="I"),
)
_PHASES = (
    Tab(
        "Clusters",
        PHASES,
        _CLUSTERS,
        {"joining_map": False, "three_sizes": False},
        better_sample=better_samples.for_the_transition,
    ),
    Tab(
        "Joining map",
        PHASES,
        _OPTIMUM,
        {"joining_map": True, "three_sizes": False},
        key="J",
        better_sample=better_samples.for_the_transition,
    ),
    Tab(
        "Three sizes",
        PHASES,
        _ANY_SIZE | Control.EXPORT,
        {"three_sizes": True},
        better_sample=better_samples.for_three_sizes,
    ),
)
_SAMPLES = (
    Tab("Experiments", SAMPLES, Control.NONE, {"samples_tab": "experiments"}),
    Tab(
        "Your own model",
        SAMPLES,
        _ANY_SIZE,
        {"samples_tab": "model"},
        better_sample=better_samples.for_many_samples,
    ),
    Tab("Results", SAMPLES, Control.EXPORT, {"samples_tab": "results"}),
)
_SPINS = tuple(
    Tab(
        title,
        SPINS,
        _SAMPLE | Control.BRUSH,
        {"look": look},
        better_sample=better_samples.for_spins,
    )
    for look, title in LOOKS.items()
)
_DRAW = (Tab("Draw", DRAW, _OPTIMUM, better_sample=better_samples.for_drawing),)
_PROOFS = (
    _proof("One diagram wins", DIAGRAMS, "W", _SAMPLE | Control.READOUTS),
    _proof("Clusters only merge", UNIONS, "V", _SAMPLE),
    _proof("The transition is at 1", DUALITY, "X", _SAMPLE | Control.TIES),
)

THE_COURSE = Place("Course", "6", view=COURSE)
PRACTISE = Place("Practise", "8", view=PRACTICE)
PLACE_GROUPS = {
    "Explore": (
        Place("Steps", "1", _STEPS),
        Place("Phases", "2", _PHASES),
        Place("Many samples", "3", _SAMPLES),
        Place("Spins", "4", _SPINS),
        Place("Draw", "5", _DRAW),
    ),
    "Learn": (THE_COURSE, Place("Why it works", "7", _PROOFS), PRACTISE),
}
PLACES = tuple(place for group in PLACE_GROUPS.values() for place in group)
TABS = tuple(tab for place in PLACES for tab in place.tabs)


def tab_of(options: ViewOptions) -> Tab:
    return next(tab for tab in TABS if tab.is_open(options))


def place_of(tab: Tab) -> Place:
    return next(place for place in PLACES if tab in place.tabs)
