"""A guess about a table is a rule: a named question of yes or no, with a file that it decides.

The list of rules is closed. A table that they leave unclear is refused with `roles.unclear`, and
the user settles it by naming its columns. In the order in which they are asked:

    separator.py         what parts the cells
    rows.py              which lines are rows
    doubts.py            whether the table is something other than a list of bonds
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
    applies: Callable[Asked, bool]
    example: RuleExample

    def __call__(self, *args: Asked.args, **kwargs: Asked.kwargs) -> bool:
        return self.applies(*args, **kwargs)


def rule(
    text: str, *, bonds: str | None = None, says: str = ""
) -> Callable[[Callable[Asked, bool]], Rule[Asked]]:
    """Make a function a rule, with its `RuleExample`. It is called as before."""
    return lambda applies: Rule(applies, RuleExample(text, bonds, says))
