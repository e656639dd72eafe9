"""Reads the partition files that PottsViz writes back in, exactly."""

import io
import json
import re
import tokenize
import warnings
import zipfile
import zlib
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from pottsviz.io.core.fields import check_version, integer
from pottsviz.io.core.limits import MOST_BONDS, check_bytes, check_size
from pottsviz.io.graphs.graph_json import (
    graph_from_json,
    recipe_from_json,
)
from pottsviz.io.graphs.graphml import GraphMLDocument
from pottsviz.io.graphs.parsing.listing import coordinates, declared_bonds, to_graph
from pottsviz.io.graphs.parsing.text import line_error
from pottsviz.io.graphs.partition_file import FORMAT, FORMAT_VERSION, plain_weight
from pottsviz.model.graph import Graph, assemble, on_lattice
from pottsviz.model.lattices import has_bonds_of, is_sample_of
from pottsviz.model.recipe import Recipe
from pottsviz.model.weights import Weights, one_of, summable
from pottsviz.solver.history import TIES
from pottsviz.types import Progress

_FRACTION = re.compile(r"(-?[0-9]{1,4000})(?:/([1-9][0-9]{0,3999}))?")
_SPARSE_FORMATS = [b"csr", b"csc", b"coo", b"bsr", b"dia", "csr", "csc", "coo", "bsr", "dia"]
_NPZ_FIELDS = (
    *("format", "format_version", "ties", "parameters", "sites", "bonds", "weights"),
    *("denominator", "names", "exact_names", "coordinates", "lattice"),
)
_NPZ_FAULTS = (
    *(ValueError, TypeError, SyntaxError, OverflowError, MemoryError, EOFError, OSError),
    *(RuntimeError, zipfile.BadZipFile, zlib.error, tokenize.TokenError),
)


class LoadedGraph(NamedTuple):
    """A graph, with the tie rule and the unedited lattice if it is from a file of ours."""

    graph: Graph
    ties: str | None = None
    recipe: Recipe | None = None


def reopen_json(text: str) -> LoadedGraph:
    data = _json(text)
    kind = data.get("format") if isinstance(data, dict) else None
    if kind == "pottsviz-scene":
        raise ValueError("this is a scene and not a graph: open it as a scene")
    if kind != FORMAT:
        raise ValueError(
            "this JSON is not a partition from PottsViz: save the graph as CSV, GraphML or GML"
        )
    _check_version(data)
    return _from_fields(data)


def _json(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise line_error(error.lineno, f"the JSON is damaged: {error.msg.lower()}") from None
    except (RecursionError, ValueError):
        raise ValueError("the JSON is nested too deeply, or has too long a number") from None


def _check_version(fields: dict[str, Any]) -> None:
    check_version(fields.get("format_version"), "partition", FORMAT_VERSION)


def _from_fields(data: dict[str, Any]) -> LoadedGraph:
    lattice = data.get("lattice")
    if isinstance(lattice, dict) and lattice.get("lattice") == "cubic":
        data = data | {"coordinates": None}  # a Graph holds two, and the lattice gives all three
    return _source(graph_from_json(data), data.get("ties"), data.get("parameters"))


def _source(graph: Graph, ties: Any, parameters: Any) -> LoadedGraph:
    one_of(ties, "the tie rule", TIES)
    # The bonds and weights are the graph. A recipe counts only if it gives them.
    if isinstance(parameters, dict) and "recipe" in parameters:
        with suppress(ValueError):
            recipe = recipe_from_json(parameters["recipe"])
            if graph.names is None and is_sample_of(graph, recipe):
                return LoadedGraph(on_lattice(graph, recipe), ties, recipe)
    return LoadedGraph(graph, ties)


def reopen_npz(content: bytes) -> LoadedGraph:
    arrays = _arrays(content)
    if "format" in arrays and arrays["format"].tolist() in _SPARSE_FORMATS:
        raise ValueError(
            "this is a sparse matrix from scipy: save it with scipy.io.mmwrite, "
            "or in Python pass scipy.sparse.load_npz(path) to pottsviz.solve"
        )
    if any(max(array.size, *array.shape, 0) > 3 * MOST_BONDS for array in arrays.values()):
        check_size(n_bonds=MOST_BONDS + 1)  # raises the usual error
    if any(array.ndim > 2 or array.dtype.kind not in "iufU" for array in arrays.values()):
        raise ValueError("an array in the NPZ file has the wrong shape or type")
    data = {name: array.tolist() for name, array in arrays.items()}
    if data.get("format") != FORMAT:
        raise ValueError(
            "this archive is not a partition from PottsViz: "
            "save a spreadsheet as CSV, and a sparse matrix in Matrix Market format"
        )
    _check_version(data)
    for name in ("parameters", "lattice", "exact_names"):
        if isinstance(data.get(name), str):
            data[name] = _json(data[name])
    return _from_fields(data | {"names": data.get("exact_names", data.get("names"))})


def _array_name(member: zipfile.ZipInfo) -> str:
    return member.filename[: -len(".npy")]


def _arrays(content: bytes) -> dict[str, Any]:
    """Return those arrays of an NPZ file that a partition may have, by name."""
    damaged = ValueError("the archive is damaged, or holds pickled objects, which are never loaded")
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except _NPZ_FAULTS:
        raise damaged from None
    members = [info for info in archive.infolist() if _array_name(info) in _NPZ_FIELDS]
    check_bytes(sum(info.file_size for info in members))
    arrays = {}
    try:
        for info in members:
            # Only these two are unpacked bit by bit, and so no further than their stated size.
            if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise damaged
            with archive.open(info) as file, warnings.catch_warnings(action="ignore"):
                arrays[_array_name(info)] = np.lib.format.read_array(file, allow_pickle=False)
    except _NPZ_FAULTS:
        raise damaged from None
    return arrays


def reopen_graphml(document: GraphMLDocument, progress: Progress) -> LoadedGraph:
    """Read our GraphML, which another program may have changed and saved since."""
    listing, about = document.listing, document.graph
    _check_version(about)
    weights = _exact_weights(document)
    if weights is None:
        listing.notices.append(
            "The weights were changed after PottsViz wrote the file, so 'weight' was read "
            "and not 'exact_weight'."
        )
        return _source(to_graph(listing, progress), about.get("ties"), None)
    ids = list(listing.declared or ())
    names: list[str] | None = [
        str(_json(fields["exact_name"])) if "exact_name" in fields else site
        for site, fields in zip(ids, document.sites, strict=True)
    ]
    if about.get("named") == "0" and names == [str(site) for site in range(len(ids))]:
        names = None
    bonds, points = declared_bonds(listing), coordinates(listing)
    graph = assemble(
        len(ids), bonds, weights._replace(notices=tuple(listing.notices)), names, points
    )
    if "lattice" in about:
        lattice = recipe_from_json(_json(about["lattice"]))
        if has_bonds_of(graph, lattice):
            graph = on_lattice(graph, lattice)
        if lattice.lattice == "cubic":
            graph.coordinates = None
    return _source(graph, about.get("ties"), _json(about.get("parameters", "{}")))


def _exact_weights(document: GraphMLDocument) -> Weights | None:
    """Return the exact weights, unless one is missing or disagrees with its plain weight."""
    denominator = integer(document.graph.get("denominator"), "the denominator")
    if denominator < 1:
        raise ValueError("the denominator must be at least 1")
    pairs = [(bond.get("exact_weight", ""), bond.get("weight", "")) for bond in document.bonds]
    numerators = {}
    for exact, plain in set(pairs):
        match = _FRACTION.fullmatch(exact.strip())
        if match is None:
            return None
        top, bottom = int(match[1]), int(match[2] or 1)
        try:
            if denominator % bottom or float(plain) != plain_weight(top, bottom):
                return None
        except ValueError:
            return None
        numerators[exact] = top * (denominator // bottom)
    integers = np.array([numerators[exact] for exact, _ in pairs], dtype=object)
    return Weights(summable(integers, len(pairs)), denominator)
