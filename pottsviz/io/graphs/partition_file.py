"""The optimal partition as CSV, JSON, NPZ or GraphML."""

import json
import re
import sys
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any, Protocol

import numpy as np

from pottsviz.installation import __version__
from pottsviz.io.brush.paint_field import paint_to_text
from pottsviz.io.core.atomic import format_of, replacing
from pottsviz.io.graphs.graph_json import graph_to_json, lattice_to_json
from pottsviz.model.graph import Graph, recipe_of
from pottsviz.model.lattices import is_sample_of, site_positions
from pottsviz.scene.core.problem import Problem
from pottsviz.types import Floats, Ints, Progress, no_progress

PARTITION_KINDS = {".csv": "CSV", ".json": "JSON", ".npz": "NumPy arrays", ".graphml": "GraphML"}
FORMAT = "pottsviz-partition"
FORMAT_VERSION = 1

_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_SIGNED_NUMBER = re.compile(r"-[0-9]+(?:\.[0-9]+)?")
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]|^\s|\s$|^$')
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufeff\ufffe\uffff]")
_XML_ESCAPES = {ord(character): f"&#{ord(character)};" for character in "\t\n\r"} | str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
)
_MOST_NPZ_CHARACTERS = 2**24  # every name in an array is as wide as the longest


class SavablePartition(Protocol):
    """What a partition file needs of an optimum, however that was found."""

    @property
    def graph(self) -> Graph: ...
    @property
    def ties(self) -> str: ...
    @property
    def labels(self) -> Ints: ...
    @property
    def value(self) -> Fraction: ...


def write_partition(
    optimum: SavablePartition,
    path: Path,
    problem: Problem | None = None,
    progress: Progress = no_progress,
) -> None:
    """Write the partition in the format that the ending of path picks."""
    ending = format_of(path, PARTITION_KINDS, "a partition")
    with replacing(path) as scratch:
        if ending == ".csv":
            _write_csv(optimum, scratch)
        else:
            write = {".json": _write_json, ".npz": _write_npz, ".graphml": _write_graphml}[ending]
            write(optimum, _summary(optimum, problem), scratch)
        progress(1)  # the last chance to cancel


def _summary(optimum: SavablePartition, problem: Problem | None) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "pottsviz_version": __version__,
        "value": str(optimum.value),
        "ties": optimum.ties,
        "clusters": int(optimum.labels.max()) + 1,
        "parameters": _parameters(optimum.graph, problem),
    }


def _parameters(graph: Graph, problem: Problem | None) -> dict[str, Any]:
    """Return what is known of how the weights came about: recipe, scale, edits and paint."""
    if problem is None:
        recipe = recipe_of(graph)  # scaling and editing keep it, so it may no longer be true
        return {"recipe": recipe.as_json()} if recipe and is_sample_of(graph, recipe) else {}
    parameters = {
        "scale": str(problem.scale),
        "edits": [[int(bond), str(weight)] for bond, weight in problem.edits],
    }
    if problem.paint:
        parameters["paint"] = paint_to_text(problem.paint)
    if recipe := problem.recipe:
        return {"recipe": recipe.as_json(), **parameters}
    return parameters


def _positions(graph: Graph) -> Floats | None:
    recipe = recipe_of(graph)
    return graph.coordinates if recipe is None else site_positions(recipe)


def _site_columns(optimum: SavablePartition) -> dict[str, list[str]]:
    """Return the coordinates and the cluster of each site, as text."""
    positions = _positions(optimum.graph)
    axes = [] if positions is None else positions.T.tolist()
    columns = {
        axis: [repr(value).removesuffix(".0") for value in values]
        for axis, values in zip("xyz", axes, strict=False)
    }
    return columns | {"cluster": [str(label) for label in optimum.labels.tolist()]}


def _names(graph: Graph) -> list[str]:
    return list(graph.names or map(str, range(graph.n_sites)))


def _write_csv(optimum: SavablePartition, path: Path) -> None:
    columns = {"site": [_csv_cell(name) for name in _names(optimum.graph)]} | _site_columns(optimum)
    header = tuple(columns)
    rows = [header, *zip(*columns.values(), strict=True)]
    text = "".join(",".join(row) + "\n" for row in rows)
    # Excel takes a file with no byte-order mark for a code page.
    path.write_bytes(text.encode("ascii" if text.isascii() else "utf-8-sig", "backslashreplace"))


def _csv_cell(name: str) -> str:
    """Return the name so that a spreadsheet reads it as one cell of text, never as a formula."""
    if _FORMULA.match(name) and not _SIGNED_NUMBER.fullmatch(name):
        name = f"'{name}"
    if _NEEDS_QUOTES.search(name):
        return '"' + name.replace('"', '""') + '"'
    return name


def _write_json(optimum: SavablePartition, summary: dict[str, Any], path: Path) -> None:
    data = summary | {"labels": optimum.labels.tolist()} | graph_to_json(optimum.graph)
    if (positions := _positions(optimum.graph)) is not None:
        data["coordinates"] = positions.tolist()
    # One field to a line, so that the head of a large file can be read by eye.
    fields = (f'"{key}": {json.dumps(value, separators=(",", ":"))}' for key, value in data.items())
    path.write_bytes(("{\n" + ",\n".join(fields) + "\n}\n").encode())


def _write_npz(optimum: SavablePartition, summary: dict[str, Any], path: Path) -> None:
    graph = optimum.graph
    arrays: dict[str, Any] = summary | {
        "parameters": json.dumps(summary["parameters"]),
        "labels": optimum.labels,
        "sites": graph.n_sites,
        "bonds": graph.bonds,
        # Python ints would be pickled, so what int64 cannot hold is text.
        "weights": graph.weights.astype(str) if graph.weights.dtype == object else graph.weights,
        "denominator": graph.denominator if graph.denominator < 2**63 else str(graph.denominator),
    }
    if graph.names is not None:
        widest = max(_MOST_NPZ_CHARACTERS // graph.n_sites, 1)
        arrays["names"] = np.array([name[:widest] for name in graph.names])
        if tuple(arrays["names"].tolist()) != graph.names:  # numpy also drops a final \0
            arrays["exact_names"] = json.dumps(graph.names)
    if (positions := _positions(graph)) is not None:
        arrays["coordinates"] = positions
    if recipe := recipe_of(graph):
        arrays["lattice"] = json.dumps(lattice_to_json(recipe))
    with path.open("wb") as file:  # given a name, numpy would add .npz to .NPZ
        np.savez_compressed(file, **arrays)


def _write_graphml(optimum: SavablePartition, summary: dict[str, Any], path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        file.writelines(_graphml_lines(optimum, summary))


def _xml(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text).translate(_XML_ESCAPES)


def plain_weight(numerator: int, denominator: int) -> float:
    """Return the nearest float, for the tools that know no fractions."""
    try:
        return numerator / denominator
    except OverflowError:
        return sys.float_info.max if numerator > 0 else -sys.float_info.max


def _graphml_lines(optimum: SavablePartition, summary: dict[str, Any]) -> Iterator[str]:
    graph = optimum.graph
    about = summary | {
        "parameters": json.dumps(summary["parameters"]),
        "denominator": str(graph.denominator),
        "named": int(graph.names is not None),
    }
    if recipe := recipe_of(graph):
        about["lattice"] = json.dumps(lattice_to_json(recipe))
    names = _names(graph)
    ids = [_xml(name) for name in names]
    columns = _site_columns(optimum)
    if any(map(_NOT_IN_XML.search, names)) or len(set(ids)) < len(ids) or not all(ids):
        columns |= {"name": ids, "exact_name": [_xml(json.dumps(name)) for name in names]}
        ids = [f"n{site}" for site in range(graph.n_sites)]
    types = {"x": "double", "y": "double", "z": "double", "cluster": "int", "weight": "double"}
    types |= {key: "int" for key, value in about.items() if isinstance(value, int)}
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    declared = {"graph": [*about], "node": [*columns], "edge": ["weight", "exact_weight"]}
    for kind, keys in declared.items():
        for key in keys:
            key_type = types.get(key, "string")
            yield f'<key id="{key}" for="{kind}" attr.name="{key}" attr.type="{key_type}"/>\n'
    yield '<graph edgedefault="undirected">\n'
    for key, value in about.items():
        yield _data(key, _xml(str(value))) + "\n"
    for site, *values in zip(ids, *columns.values(), strict=True):
        yield f'<node id="{site}">{"".join(map(_data, columns, values))}</node>\n'
    numerators = graph.weights.tolist()
    data = {}
    for numerator in set(numerators):
        weight = numerator, graph.denominator
        plain, exact = plain_weight(*weight), Fraction(*weight)
        data[numerator] = _data("weight", plain) + _data("exact_weight", exact)
    for (tail, head), numerator in zip(graph.bonds.tolist(), numerators, strict=True):
        yield f'<edge source="{ids[tail]}" target="{ids[head]}">{data[numerator]}</edge>\n'
    yield "</graph>\n</graphml>\n"


def _data(key: str, value: object) -> str:
    return f'<data key="{key}">{value}</data>'
