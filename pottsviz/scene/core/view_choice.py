"""Which views the window shows: those that a lesson asks for, as far as there is room."""

from dataclasses import dataclass

from pottsviz.scene.core.page import Page
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.core.views import EXPERIMENT, LATTICE, PIPES, STAGES_VIEW, STANDING_ALONE, View


@dataclass(frozen=True)
class ViewChoice:
    """The views and controls that a lesson asks for, and whether the window is small."""

    views: frozenset[View] | None = None  # those that a lesson asks for; None is all of the page's
    controls: frozenset[str] = frozenset()  # those that come with them
    small: bool = False  # whether the window has room for only one view beside the lattice
    in_place_of_scene: View | None = None  # the home of the course, or the exercises

    @property
    def by_a_lesson(self) -> bool:
        return self.views is not None

    @property
    def standing_alone(self) -> View | None:
        """The view that takes the place of the page, if any."""
        asked_for = (view for view in STANDING_ALONE if view in (self.views or ()))
        return next(asked_for, self.in_place_of_scene)

    @property
    def has_any_beside_the_lattice(self) -> bool:
        return self.views is None or bool(self.views - {LATTICE, STAGES_VIEW})

    def has(self, view: View) -> bool:
        return self.views is None or view in self.views

    def sole_view(self, page: Page, options: ViewOptions) -> View | None:
        """Return the view that is shown alone, if any. A lesson's list overrides the options."""
        if self.standing_alone:
            return self.standing_alone
        if self.views is None:
            return page.sole_view(options)
        return next((view for view in page.views if view.fills_its_page and self.has(view)), None)

    def has_control(self, name: str) -> bool:
        return self.views is None or name in self.controls

    def of_pair(self, first: View, second: View, second_matters: bool) -> tuple[bool, bool]:
        """Return whether each of two stacked views is shown. A small window shows only one."""
        if self.small and self.has(first) and self.has(second):
            return not second_matters, second_matters
        return self.has(first), self.has(second)


def views_named(names: list[str], page: Page, has_pipes: bool) -> frozenset[View]:
    """Return the views that a lesson lists for a page, or refuse a list that cannot be shown."""
    if names == [EXPERIMENT.name]:
        return frozenset({EXPERIMENT})
    if names == [PIPES.name] and has_pipes:
        return frozenset({PIPES})
    found = [page.view_named(name) for name in names]
    views = frozenset(view for view in found if view)
    if not views or None in found or (STAGES_VIEW in views and LATTICE not in views):
        possible = ", ".join(view.name for view in page.views) or "none"
        raise ValueError(
            f"the page {page.name!r} has the views {possible}, where stages need the "
            "lattice; an experiment, or pipes that the scene describes, must stand alone"
        )
    for view in views:
        if view.fills_its_page and len(views) > 1:
            raise ValueError(f"the view {view.name!r} takes the whole page, so it must stand alone")
    return views
