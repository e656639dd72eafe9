"""Tells a graph file's format by its content, and passes it to that format's reader."""

import gc
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from pottsviz.io.graphs.gml import read_gml
from pottsviz.io.graphs.graphml import read_graphml
from pottsviz.io.graphs.matrix_market import read_matrix_market
from pottsviz.io.graphs.parsing.listing import to_graph
from pottsviz.io.graphs.parsing.text import decode, read_bytes
from pottsviz.io.graphs.partition_file import FORMAT
from pottsviz.io.graphs.partition_reader import LoadedGraph, reopen_graphml, reopen_json, reopen_npz
from pottsviz.io.graphs.tables.roles import Roles, UnclearColumns, roles_named, unclear
from pottsviz.io.graphs.tables.table import read_table
from pottsviz.model.graph import note_file
from pottsviz.types import Progress, no_progress, within

ENDINGS = (
    *(".csv", ".tsv", ".txt", ".dat", ".edgelist", ".edges"),
    *(".graphml", ".gml", ".mtx", ".json", ".npz", ".gz", ".bz2", ".xz"),
)

_XML = re.compile(r"<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?graphml|gexf|html|svg)", re.IGNORECASE)
_JSON = re.compile(r'\{\s*+(?:"[^"\n]*+"\s*+:|\}\s*+$)|\[\s*+[\[{]')
_GML = re.compile(r'^(?:[ \t]*+\w++[ \t]++(?:"[^"\n]*+"|\d\S*+))*+[ \t]*+graph\s*+\[', re.I | re.M)
_MATRIX_MARKET = re.compile(r"%++\s*+MatrixMarket", re.IGNORECASE)
_OTHER_FORMATS = {
    "Pajek": re.compile(r"^\*(?:vertices|network)\b", re.I | re.M),
    "Graphviz": re.compile(r'^(?:strict )?(?:di)?graph(?: ++[\w"]++)?\s*+\{(?![\'}])', re.M),
    "DIMACS": re.compile(r"^p (?:edge|col|sp|max) \d+ \d+$", re.M),
}
_OTHER_ENDINGS = {
    **dict.fromkeys((".adjlist", ".adj"), "an adjacency list"),
    ".metis": "METIS, an adjacency list",
    ".sif": "SIF, with a relation between the sites",
}


def read_source(
    path: str | os.PathLike[str],
    progress: Progress = no_progress,
    columns: str | Sequence[str] | None = None,
) -> LoadedGraph:
    """Read a graph, with its tie rule and recipe if PottsViz wrote the file. It gives no warnings."""
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"expected the path of a file, not {type(path).__name__}")
    roles = None if columns is None else roles_named(columns)
    try:
        progress(0)
        with _collector_paused():
            source = _read(Path(path), roles, progress)
    except ValueError as error:
        kind = UnclearColumns if isinstance(error, UnclearColumns) else ValueError
        raise kind(" ".join(f"{os.fspath(path)}: {error}".splitlines())) from None
    note_file(source.graph, Path(path))
    progress(1)
    return source


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Pause the garbage collector, which would double the time to read millions of rows.

    The rows hold no reference cycles, so it has nothing to find.
    """
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def _read(path: Path, roles: Roles | None, progress: Progress) -> LoadedGraph:
    content = read_bytes(path)
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return reopen_npz(content)
    notices: list[str] = []
    text = decode(content, notices)
    head = text.lstrip()[:10_000]
    ending = Path(re.sub(r"\.(?:gz|bz2|xz)$", "", path.name.lower())).suffix
    parsing, numbering = within(progress, 0, 0.7), within(progress, 0.7, 1)
    if _XML.match(head) or (ending == ".graphml" and head[0] == "<"):
        document = read_graphml(text, notices, parsing)
        if document.graph.get("format") == FORMAT:
            return reopen_graphml(document, numbering)
        listing = document.listing
    elif _JSON.match(head) or (ending == ".json" and head[0] in "{["):
        return reopen_json(text)
    elif _MATRIX_MARKET.match(head):
        listing = read_matrix_market(text, notices, parsing)
    elif _GML.search(head) or ending == ".gml":
        listing = read_gml(text, notices, parsing)
    else:
        if roles is None:
            _refuse_other_formats(head, ending)
        return LoadedGraph(to_graph(read_table(text, roles, notices, parsing), numbering))
    if roles:
        raise ValueError("columns can be named only in a table, and this file is of another format")
    return LoadedGraph(to_graph(listing, numbering))


def _refuse_other_formats(head: str, ending: str) -> None:
    """Refuse the files that would pass for edge lists and give the wrong graph."""
    if ending == ".mtx":
        raise ValueError(
            "line 1: the banner is missing, such as %%MatrixMarket matrix coordinate real symmetric"
        )
    if ending in (".graphml", ".json", ".npz"):
        raise ValueError(f"the name ends in {ending}, but the content is not of that format")
    if ending in _OTHER_ENDINGS:
        raise unclear(
            1,
            f"a name that ends in {ending} stands for {_OTHER_ENDINGS[ending]}, which cannot be read",
        )
    for name, pattern in _OTHER_FORMATS.items():
        if pattern.search(head):
            raise ValueError(f"{name} files cannot be read: save the graph as CSV, GraphML or GML")
