"""The one list of pages. Menus, scenes, lessons, exports and the window all read it."""

from pottsviz.scene.core.page import Page
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.core.views import STANDING_ALONE, View
from pottsviz.scene.editor.page import DRAW
from pottsviz.scene.ensembles.page import SAMPLES
from pottsviz.scene.phases.page import PHASES
from pottsviz.scene.proofs.diagrams_page import DIAGRAMS
from pottsviz.scene.proofs.duality_page import DUALITY
from pottsviz.scene.proofs.unions_page import UNIONS
from pottsviz.scene.spins.page import SPINS
from pottsviz.scene.steps.bill_page import BILL
from pottsviz.scene.steps.flow_page import FLOW
from pottsviz.scene.steps.page import STEPS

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
