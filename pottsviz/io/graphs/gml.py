"""GML files. networkx's reader refuses many real ones and gives floats, so this one reads text."""

import html
import re
from collections.abc import Iterator

from pottsviz.io.core.limits import check_size
from pottsviz.io.graphs.parsing.listing import BondList, Coordinates, point
from pottsviz.io.graphs.parsing.text import line_error, quoted
from pottsviz.types import Progress

# A key with its value or its opening bracket, or a closing bracket, a comment or anything else.
_ITEM = re.compile(
    r"""\s*+(?:([A-Za-z_][\w.-]*+)(?:\s|\#.*+)*+("[^"]*+"|\[|[^][\s"]++)|(\])|\#.*+|(\S++))"""
)
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|\w{1,30});")
_DEEPEST = 50
_NEEDED_KEYS = {"node": ("id",), "edge": ("source", "target")}

GmlFields = dict[str, str]  # a nested key is written with points, as graphics.x


def read_gml(text: str, notices: list[str], progress: Progress) -> BondList:
    listing = BondList(notices=notices, declared={})
    # Drawing programs count y downward, but Gephi does not.
    y_downward = re.search(r'(?i)creator\s+"gephi', text[:1000]) is None
    attributes = []
    for line, kind, fields in _records(text, progress):
        if kind == "graph":
            if "directed" in fields:
                listing.undirected = fields["directed"] == "0"
            else:
                listing.undirected = fields.get("multigraph") == "1"
            continue
        for key in _NEEDED_KEYS[kind]:
            if key not in fields:
                raise line_error(line, f"the {kind} has no {key}")
        if kind == "node":
            label = fields.get("label") or fields.get("name", "")
            listing.declare(line, fields["id"], label, _point(fields, y_downward))
        else:
            listing.add_bond(line, fields.pop("source"), fields.pop("target"))
            attributes.append({key: value for key, value in fields.items() if "." not in key})
    listing.take_weights(attributes)
    return listing


def _point(fields: GmlFields, y_downward: bool) -> Coordinates | None:
    drawn = point(fields.get("graphics.x"), fields.get("graphics.y"), y_downward)
    return drawn or point(fields.get("x"), fields.get("y"))


def _records(text: str, progress: Progress) -> Iterator[tuple[int, str, GmlFields]]:
    """Yield the line, the kind and the fields of each node and edge, and then of the graph."""
    path: list[str] = []
    fields: GmlFields = {}
    of_graph: GmlFields = {}
    found = {"graph": 0, "node": 0, "edge": 0}
    line, counted = 1, 0

    def line_at(position: int) -> int:
        """Move `line` on to a later position in the text, and return it."""
        nonlocal line, counted
        line += text.count("\n", counted, position)
        counted = position
        return line

    for count, match in enumerate(_ITEM.finditer(text.rstrip())):
        key, value, closing, stray = match.groups()
        if count % 16384 == 0:
            progress(match.start() / len(text))
            check_size(found["node"], found["edge"])
        if value == "[":
            path.append(key.lower())
            if len(path) == 2:
                fields = {}
                line_at(match.start(1))  # the record is yielded with the line that it starts on
            elif path == ["graph"]:
                found["graph"] += 1
                if found["graph"] > 1:
                    raise line_error(line_at(match.start(1)), "a file can hold only one graph")
            elif len(path) > _DEEPEST:
                raise line_error(line_at(match.start(1)), "the brackets are nested too deeply")
        elif key and len(path) > 1:
            if value[0] == '"':
                value = _ENTITY.sub(lambda entity: html.unescape(entity[0]), value[1:-1])
            key = key.lower() if len(path) == 2 else ".".join([*path[2:], key.lower()])
            if key in fields and key in ("id", "source", "target", "weight", "value"):
                raise line_error(line_at(match.start(1)), f"{key} is given twice")
            fields[key] = value
        elif key and path == ["graph"]:
            of_graph[key.lower()] = value
        elif closing and path:
            kind = path.pop()
            if path == ["graph"] and kind in ("node", "edge"):
                found[kind] += 1
                yield line, kind, fields
        elif closing or stray:
            cause = f"expected a key and its value, not {quoted(closing or stray)}"
            raise line_error(line_at(match.end()), cause)
    if path:
        raise line_error(line_at(len(text.rstrip())), f"the file ends inside {quoted(path[-1])}")
    yield line, "graph", of_graph
