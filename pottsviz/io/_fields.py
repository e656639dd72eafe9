"""Checked access to the fields of a JSON or TOML document."""

import math
import reprlib
from collections.abc import Collection
from typing import Any, TypeVar

Value = TypeVar("Value")
_NAMES = {str: "text", bool: "true or false", list: "a list", dict: "a table of fields"}


def expect(value: object, kind: type[Value], what: str) -> Value:
    if not isinstance(value, kind):
        raise ValueError(f"{what} must be {_NAMES[kind]}, not {reprlib.repr(value)}")
    return value


def table(value: object, what: str, known: Collection[str]) -> dict[str, Any]:
    """A field that is not known is refused, as it is most likely a misspelt one."""
    fields = expect(value, dict, what)
    for name in fields:
        if name not in known:
            raise ValueError(f"{what} has no field {reprlib.repr(name)}: it has {', '.join(known)}")
    return fields


def pairs(value: object, what: str) -> list[list[Any]]:
    entries = expect(value, list, what)
    if not all(isinstance(entry, list) and len(entry) == 2 for entry in entries):
        raise ValueError(f"{what} must be a list of pairs")
    return entries


def real(value: object, what: str, least: float, most: float = math.inf) -> float:
    if not isinstance(value, int | float) or not least <= value <= most:
        raise ValueError(
            f"{what} must be a number from {least:g} to {most:g}, not {reprlib.repr(value)}"
        )
    return float(value)


def check_version(document: dict[str, Any], what: str, newest: int) -> None:
    version = document.get("version")
    if not isinstance(version, int) or version < 1:
        raise ValueError(f"this {what} has no valid format version")
    if version > newest:
        raise ValueError(f"this {what} has format version {version}, which needs a newer PottsViz")
