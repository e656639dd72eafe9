"""The choices that change what is shown of a problem, but not its solution."""

from dataclasses import dataclass, field, replace
from typing import Any, Self, TypeVar

from pottsviz.analysis.chain import LARGEST_Q


@dataclass(frozen=True)
class PageOptions:
    """The base class of one page's own options. Its fields are also fields of a scene's view.

    A field's metadata may give the "range" of a number, or the "choices" for a word.
    """

    def for_another_step(self) -> Self:
        """Return these options without what was chosen for one step."""
        return self

    def for_other_bonds(self) -> Self:
        """Return these options without what refers to particular sites or bonds."""
        return self.for_another_step()


Own = TypeVar("Own", bound=PageOptions)


@dataclass(frozen=True)
class ViewOptions:
    """All options for what is shown: the page, the shared options and those of each page.

    A page keeps its own options while another is on display.
    """

    page: str = "steps"
    many_nodes: bool = False  # whether H and N show a wide neighbourhood of u
    tied_bonds: bool = (
        False  # whether to mark bonds on which the finest and coarsest optimum differ
    )
    layer: int | None = None  # of a cubic lattice; None follows u
    # Whether a cubic lattice is shown in space, and not as a slice; None leaves that to the page.
    solid: bool | None = field(default=None, metadata={"switch": True})
    largest_alone: bool = False  # whether the solid leaves out all other clusters
    cut_open: bool = False  # whether it leaves out what is above the slice
    q: float = field(default=2.0, metadata={"range": (2, LARGEST_Q)})  # for pages with a finite q
    of_pages: frozenset[PageOptions] = frozenset()  # those that differ from their defaults

    def of(self, kind: type[Own]) -> Own:
        """Return one page's options."""
        for own in self.of_pages:
            if isinstance(own, kind):
                return own
        return kind()

    def changing(self, kind: type[PageOptions], **changes: Any) -> "ViewOptions":
        """Return these options with changes to those of one page."""
        return self.with_own(replace(self.of(kind), **changes))

    def with_own(self, own: PageOptions) -> "ViewOptions":
        """Return these options with those of one page replaced."""
        kept = {each for each in self.of_pages if type(each) is not type(own)}
        if own != type(own)():
            kept.add(own)
        return replace(self, of_pages=frozenset(kept))

    def for_another_step(self) -> "ViewOptions":
        options = self
        for own in self.of_pages:
            options = options.with_own(own.for_another_step())
        return options

    def for_other_bonds(self) -> "ViewOptions":
        options = replace(self, layer=None)
        for own in self.of_pages:
            options = options.with_own(own.for_other_bonds())
        return options
