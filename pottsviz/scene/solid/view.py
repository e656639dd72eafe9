"""The view "solid", and when it takes the place of the slice."""

from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.page import Page, Subject
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.core.views import LATTICE, View

SOLID = View("solid", "Solid")


def is_cubic(problem: Problem) -> bool:
    return isinstance(problem.source, Recipe) and problem.source.lattice == "cubic"


def check_has_solid(problem: Problem) -> None:
    """Refuse a problem that cannot be shown as a solid."""
    if not is_cubic(problem):
        source = problem.source
        kind = (
            f"a {source.lattice} one" if isinstance(source, Recipe) else "a graph of another kind"
        )
        raise ValueError(f"the solid needs a cubic lattice, and this is {kind}")


def offers_solid(page: Page, problem: Problem, options: ViewOptions) -> bool:
    """Whether the user can choose between the solid and the slice."""
    return SOLID in page.variants and is_cubic(problem) and page.lattice_view(options) is LATTICE


def shows_solid(page: Page, problem: Problem, options: ViewOptions) -> bool:
    """Whether the solid takes the place of the slice.

    Until the user chooses, a page about the result has the solid. One about a step has the slice,
    as that shows the weights and letters that the step works with.
    """
    wanted = page.about is Subject.RESULT if options.solid is None else options.solid
    return wanted and offers_solid(page, problem, options)
