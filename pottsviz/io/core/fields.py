"""Checked access to the fields of a scene, a lesson or a partition."""

import math
import re
import reprlib
from collections.abc import Collection
from typing import Any, TypeVar

Value = TypeVar("Value")
_INTEGER = re.compile(r"-?[0-9]{1,4000}")
_NAMES = {str: "text", bool: "true or false", list: "a list", dict: "a table of fields"}


def expect(value: object, kind: type[Value], what: str) -> Value:
    """Return the value if it is of this type, and else raise a ValueError that names `what`."""
    if not isinstance(value, kind):
        raise ValueError(f"{what} must be {_NAMES[kind]}, not {reprlib.repr(value)}")
    return value


def table(value: object, what: str, known: Collection[str]) -> dict[str, Any]:
    """Return the value as a dict of known fields. Any other is refused, as it is likely misspelt."""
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


def at_most(count: int, most: int, what: str) -> None:
    """Refuse a lesson that has too much of something."""
    if count > most:
        raise ValueError(f"a lesson may have at most {most:,} {what}, not {count:,}")


def real(value: object, what: str, least: float, most: float = math.inf) -> float:
    if not isinstance(value, int | float) or not least <= value <= most:
        raise ValueError(
            f"{what} must be a number from {least:g} to {most:g}, not {reprlib.repr(value)}"
        )
    return float(value)


def integer(value: object, what: str) -> int:
    if type(value) is int:
        return value
    if isinstance(value, str) and _INTEGER.fullmatch(value):
        return int(value)
    raise ValueError(f"{what} must be a whole number, not {reprlib.repr(value)}")


def check_version(value: object, what: str, newest: int) -> None:
    version = integer(value, f"the format version of this {what}")
    if version < 1:
        raise ValueError(f"there is no format version {version}")
    if version > newest:
        raise ValueError(
            f"this {what} has format version {version}, which needs a newer PottsViz: "
            "upgrade to open it"
        )
