"""The rules by which a table's layout is guessed: each is a named test with an example file.

The list of rules is closed. A table that they leave unclear is refused with `roles.unclear`, and
the user settles it by naming its columns. In the order in which they are asked:

    separator.py         what separates the cells
    rows.py              which lines are rows
    format_checks.py     whether the table is something other than a list of bonds
    header.py            which row is the header
    first_bond.py        where the bonds begin, if no header is known by its words
    count_line.py        whether the first row counts the others
    columns_by_title.py  which column is what, under a header
    columns_by_place.py  which column is what, with no header
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, NamedTuple, ParamSpec

Asked = ParamSpec("Asked")


class RuleExample(NamedTuple):
    """A file, and what reading it gives. Without its rule it would give something else."""

    text: str
    bonds: str | None  # as in "a-b:1/2 b-c:1", or None if the file is refused
    says: str  # words of a notice, or of the error


@dataclass
class Rule(Generic[Asked]):
    """A yes-or-no test on a table, called like a function, with an example that it decides."""

    applies: Callable[Asked, bool]
    example: RuleExample

    def __call__(self, *args: Asked.args, **kwargs: Asked.kwargs) -> bool:
        return self.applies(*args, **kwargs)


def rule(
    text: str, *, bonds: str | None = None, says: str = ""
) -> Callable[[Callable[Asked, bool]], Rule[Asked]]:
    """Return a decorator that makes a function a `Rule` with this example. It is called as before."""
    return lambda applies: Rule(applies, RuleExample(text, bonds, says))
