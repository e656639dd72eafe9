"""The column of Python dicts that networkx writes after the two ends of each bond."""

import re
from functools import lru_cache

from pottsviz.io.graphs.parsing.text import line_error, quoted

_LONE_WEIGHT = re.compile(r"\{'weight': ([^,']*)\}")
_DICT_COMMENT = re.compile(r"(?<=\})\s*+(?:#[^}]*+)?$")
_DICT_TOKEN = re.compile(r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+"|[^][(){},:'"]+|.""")


def read_dicts(cells: list[str], lines: list[int]) -> list[dict[str, str]]:
    """Return the attributes of each bond, as text."""
    cells = [_DICT_COMMENT.sub("", cell) if "#" in cell else cell.rstrip() for cell in cells]
    for line, cell in zip(lines, cells, strict=True):
        if not (cell.startswith("{") and cell.endswith("}")):
            cause = f"{quoted(cell)} is not a whole dict of attributes"
            raise line_error(line, cause if cell else "the weight is missing")
    return [_attributes(cell) for cell in cells]


@lru_cache(maxsize=256)
def _attributes(text: str) -> dict[str, str]:
    """Split a printed Python dict into the texts of its keys and values. Nothing is evaluated."""
    if match := _LONE_WEIGHT.fullmatch(text):
        return {"weight": match[1]}
    attributes, key, piece, depth = {}, None, "", 0
    for token in [*_DICT_TOKEN.findall(text[1:-1]), ","]:  # a last comma ends the last value
        if depth == 0 and token == ":" and key is None:
            key, piece = piece, ""
        elif depth == 0 and token == ",":
            if key is not None:
                attributes[key.strip(" '\"")] = piece.strip(" '\"")
            key, piece = None, ""
        else:
            if token in "([{":
                depth += 1
            elif token in ")]}":
                depth -= 1
            piece += token
    return attributes
