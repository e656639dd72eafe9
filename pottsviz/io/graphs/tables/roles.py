"""Which columns of a table are the two ends of a bond, and which is its weight."""

import difflib
import re
from collections.abc import Sequence
from typing import NamedTuple


class Roles(NamedTuple):
    """The columns that hold a bond's two sites and its weight.

    A site that takes several columns, as coordinates do, is named by all of them.
    """

    tail: tuple[int, ...]
    head: tuple[int, ...]
    weight: int | None


class UnclearColumns(ValueError):
    """The table can mean two things, and naming its columns would settle which."""


ADVICE = (
    "If it lists one bond on each line, name its columns in order, as in --columns source,target,weight "
    "(columns= in Python); other names are left out"
)


def unclear(line: int, cause: str) -> UnclearColumns:
    """Return the error to raise, with the advice to name the columns."""
    return UnclearColumns(f"line {line}: {cause}. {ADVICE}")


def roles_named(columns: str | Sequence[str]) -> Roles:
    """Return the roles that the user's names give, as in "source,target,weight"."""
    if isinstance(columns, str):
        columns = re.split(r"\s*[,;]\s*|\s+", columns.strip())
    elif hasattr(columns, "tolist"):  # an array, or the columns of a DataFrame
        columns = columns.tolist()
    if not isinstance(columns, Sequence):
        raise ValueError('columns must be names in order, such as "source,target,weight"')
    names = [str(name).strip().lower() for name in columns]
    tail, head, weight = (
        tuple(place for place, name in enumerate(names) if name == role)
        for role in ("source", "target", "weight")
    )
    if not tail or len(tail) != len(head) or len(weight) > 1:
        raise ValueError(
            "the columns must have a source and a target, or as many of one as of the other, and at "
            f"most one weight, as in source,target,weight: not {','.join(names)}"
        )
    for name in names:
        if name != "weight" and difflib.get_close_matches(name, ["weight"], cutoff=0.8):
            raise ValueError(f"a column called {name!r} would be left out: did you mean weight?")
    return Roles(tail, head, weight[0] if weight else None)
