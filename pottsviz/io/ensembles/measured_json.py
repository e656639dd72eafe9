"""What the user's `measure` returns, as JSON that gives it back in the same types."""

import json
from collections import Counter
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

import numpy as np

_ARRAY_KINDS = "biufcU"  # booleans, numbers and text
_COLLECTIONS = {"__tuple__": tuple, "__set__": set, "__frozenset__": frozenset}
# An object with one of these as its only key stands for a type that JSON lacks.
_READERS: dict[str, Callable[[Any], object]] = {
    **_COLLECTIONS,
    "__fraction__": Fraction,
    "__complex__": lambda parts: complex(*parts),
    "__dict__": dict,
    "__counter__": lambda pairs: Counter(dict(pairs)),
    "__array__": lambda saved: np.array(saved["items"], saved["dtype"]).reshape(saved["shape"]),
}


def measured_text(measured: Mapping[Any, object]) -> str:
    for key, value in measured.items():
        try:
            _plain((key, value))
        except TypeError as error:
            raise ValueError(
                f"measure returns {error} under {key!r}, which a file of rows cannot hold: "
                "give numbers, text, arrays, or lists, tuples, sets and dicts of those"
            ) from None
    return json.dumps(_plain(measured))


def measured_from(text: str) -> dict[str, object]:
    return dict(json.loads(text, object_hook=_restored))


def _plain(value: object) -> object:
    """Return the value in types that JSON has, or raise a TypeError that says what does not fit."""
    if isinstance(value, np.generic) and value.dtype.kind in _ARRAY_KINDS:
        value = value.item()
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Fraction):
        return {"__fraction__": str(value)}
    if isinstance(value, complex):
        return {"__complex__": [value.real, value.imag]}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, np.ndarray):
        return _plain_array(value)
    if isinstance(value, Mapping):
        return _plain_mapping(value)
    for tag, kind in _COLLECTIONS.items():
        if isinstance(value, kind):
            return {tag: [_plain(item) for item in value]}
    raise TypeError(f"a {type(value).__name__}")


def _plain_array(array: Any) -> object:
    if np.ma.is_masked(array):
        raise TypeError("a masked array")
    items = np.asarray(array).ravel().tolist()
    is_flat = not any(isinstance(item, list | tuple | np.ndarray) for item in items)
    if array.dtype.kind not in _ARRAY_KINDS + "O" or not is_flat:
        raise TypeError(f"an array of {array.dtype}")
    return {"__array__": {"dtype": array.dtype.str, "shape": array.shape, "items": _plain(items)}}


def _plain_mapping(mapping: Mapping[Any, object]) -> object:
    pairs = [(_plain(key), _plain(value)) for key, value in mapping.items()]
    if isinstance(mapping, Counter):
        return {"__counter__": pairs}
    if all(isinstance(key, str) and key not in _READERS for key in mapping):
        return dict(pairs)
    return {"__dict__": pairs}


def _restored(fields: dict[str, Any]) -> object:
    if len(fields) == 1:
        ((tag, content),) = fields.items()
        if tag in _READERS:
            return _READERS[tag](content)
    return fields
