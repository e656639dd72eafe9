"""The one list of pages. Menus, scenes, lessons, exports and the window all read it."""

from pottsviz.scene.page import Page
from pottsviz.scene.pages.bill import BILL
from pottsviz.scene.pages.diagrams import DIAGRAMS
from pottsviz.scene.pages.draw import DRAW
from pottsviz.scene.pages.duality import DUALITY
from pottsviz.scene.pages.flow import FLOW
from pottsviz.scene.pages.phases import PHASES
from pottsviz.scene.pages.samples import SAMPLES
from pottsviz.scene.pages.spins import SPINS
from pottsviz.scene.pages.steps import STEPS
from pottsviz.scene.pages.unions import UNIONS
from pottsviz.scene.view_options import ViewOptions
from pottsviz.scene.views import STANDING_ALONE, View

PAGES = {
    page.name: page
    for page in (STEPS, PHASES, SAMPLES, SPINS, DRAW, DIAGRAMS, UNIONS, BILL, FLOW, DUALITY)
}
FIRST_PAGE = PAGES[ViewOptions().page]


def _all_views() -> dict[str, View]:
    views: list[View] = []
    for page in PAGES.values():
        views += [*page.views, *page.variants]
    return {view.name: view for view in (*views, *STANDING_ALONE)}


VIEWS = _all_views()


def page_of(options: ViewOptions) -> Page:
    return PAGES[options.page]


def page_with(view: View) -> Page:
    """Return the first page that has a view."""
    return next(page for page in PAGES.values() if view in (*page.views, *page.variants))


def page_filmed_by(kind: str) -> Page:
    return next(page for page in PAGES.values() if kind in page.films)
