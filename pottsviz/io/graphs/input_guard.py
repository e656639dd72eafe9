"""Keeps an output from destroying the file that its graph was read from."""

import itertools
import shutil
from pathlib import Path

import numpy as np

from pottsviz.io.core.atomic import replacing
from pottsviz.io.graphs.graph_file import read_source
from pottsviz.io.graphs.graphml import read_graphml
from pottsviz.io.graphs.parsing.text import decode, read_bytes
from pottsviz.model.graph import Graph
from pottsviz.types import no_progress

_ENDINGS_WITH_BONDS = (".json", ".npz", ".graphml")
# The attributes of a GraphML file that a partition in that format has too.
_KEPT_ATTRIBUTES = {
    *("format", "format_version", "pottsviz_version", "value", "ties", "clusters", "parameters"),
    *("denominator", "named", "lattice", "x", "y", "z", "cluster", "weight", "exact_weight"),
}


def is_same_file(path: Path | None, other: Path | None) -> bool:
    """Whether two paths lead to one file, however they are spelt or linked."""
    try:
        return path is not None and other is not None and path.samefile(other)
    except OSError:
        return False


def check_not_input(output: Path, source: Path | None) -> None:
    if is_same_file(output, source):
        raise ValueError(
            f"cannot write {output}: it is the file that was read, and what it holds would be lost. "
            "Choose another name"
        )


def protect_input_from_partition(output: Path, source: Path | None, graph: Graph) -> list[str]:
    """Let a partition replace its input only if it reads back as the same graph. Return notices.

    If the input holds more than its graph, such as the colours of an editor, a copy of it is kept.
    """
    if not is_same_file(output, source):
        return []
    ending = output.suffix.lower()
    holds_bonds = ending in _ENDINGS_WITH_BONDS and ending == output.resolve().suffix.lower()
    earlier = _graph_in(output) if holds_bonds else None
    if earlier is None or not _is_same_graph(earlier, graph):
        check_not_input(output, source)
    elif ending == ".graphml" and (earlier.notices or _has_other_attributes(output)):
        copy = _free_name(output)
        with replacing(copy) as scratch:
            shutil.copyfile(output, scratch)
        return [f"{output.name} holds more than its graph, so it has been copied to {copy.name}."]
    return []


def _graph_in(path: Path) -> Graph | None:
    try:
        return read_source(path).graph
    except ValueError:  # as for a scene
        return None


def _is_same_graph(one: Graph, other: Graph) -> bool:
    return (
        (one.n_sites, one.names) == (other.n_sites, other.names)
        and np.array_equal(one.bonds, other.bonds)
        and np.array_equal(
            one.weights.astype(object) * other.denominator,
            other.weights.astype(object) * one.denominator,
        )
    )


def _has_other_attributes(path: Path) -> bool:
    document = read_graphml(decode(read_bytes(path), []), [], no_progress)
    names = set(document.graph).union(*document.sites, *document.bonds)
    return not names <= _KEPT_ATTRIBUTES


def _free_name(path: Path) -> Path:
    numbers = itertools.chain([""], (f"-{number}" for number in itertools.count(2)))
    names = (path.with_stem(f"{path.stem}-original{number}") for number in numbers)
    return next(name for name in names if not name.exists())
