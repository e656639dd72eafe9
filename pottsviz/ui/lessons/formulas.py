"""Typesets the LaTeX of one page, within limits that keep a lesson from freezing the window."""

import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from typing import Any

from PySide6.QtSvg import QSvgRenderer

_LONGEST = 1000  # characters
_DEEPEST = 10
_WIDEST, _TALLEST = 200, 50  # ems
_SECONDS = 1.0  # of the processor, so that a busy machine sets the same formulas
MOST_ON_A_PAGE = 200
_AREA_OF_A_PAGE = 10_000  # square ems
_SECONDS_FOR_A_PAGE = 2.0
_SECONDS_AT_A_GO = 0.4  # after which the rest is put off, so that the window can respond

_MACRO = re.compile(r"\\(?:def|newcommand|newenvironment)(?![a-zA-Z])")
_TAG = re.compile(r"\\tag\{.*\}")  # ziamath cuts it out first, which can join two halves of a \def
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|[{}]")
_NESTING = {"{": 1, r"\left": 1, r"\begin": 1, "}": -1, r"\right": -1, r"\end": -1}


class Formulas:
    """Turns the formulas of one page into pictures, within the page's limits of time and area."""

    def __init__(self, size: float, colour: str) -> None:
        self._size, self.colour = size, colour
        self._area = self._seconds = self._seconds_now = 0.0
        self.put_off = False  # whether some were left for a later pass; those done are cached

    def picture(self, latex: str, displayed: bool) -> QSvgRenderer | None:
        """Return a formula's picture, or None if it is wrong, empty, beyond the limits or put off."""
        if self._seconds > _SECONDS_FOR_A_PAGE or not _is_within_limits(latex):
            return None
        if self._seconds_now > _SECONDS_AT_A_GO:
            self.put_off = True
            return None
        _ziamath()
        start = time.thread_time()
        svg, seconds = _svg(latex, self._size, self.colour, displayed)
        self._seconds_now += min(seconds, time.thread_time() - start)
        self._seconds += seconds  # even from the cache, or each resize would set some more
        if svg is None:
            return None
        renderer = QSvgRenderer(svg)
        box = renderer.viewBoxF()
        width = box.width() / self._size
        height = (max(box.bottom(), 0) - min(box.top(), 0)) / self._size  # with the baseline
        if box.isEmpty() or not (width <= _WIDEST and height <= _TALLEST):
            return None
        self._area += width * height
        return renderer if self._area <= _AREA_OF_A_PAGE else None


def _is_within_limits(latex: str) -> bool:
    """Whether a formula is short and shallow enough to be tried, and defines no macro."""
    if len(latex) > _LONGEST or _MACRO.search(_TAG.sub("", latex)):
        return False
    depth = 0
    for token in _TOKEN.findall(latex):
        depth += _NESTING.get(token, 0)
        if depth > _DEEPEST:
            return False
    return True


@lru_cache(maxsize=2 * MOST_ON_A_PAGE)
def _svg(latex: str, size: float, colour: str, displayed: bool) -> tuple[bytes | None, float]:
    """Return the picture, if there is one, and the seconds that it took."""
    ziamath = _ziamath()
    start = time.thread_time()
    try:
        with _stopped_after(_SECONDS):
            svg = ziamath.Latex(latex, size=size, color=colour, inline=not displayed).svg().encode()
    except Exception:  # each mistake in LaTeX has an exception of its own, with no common base
        svg = None
    return svg, time.thread_time() - start


@cache
def _ziamath() -> Any:
    """Load the library and its font. That is slow, and must not count against a formula's time."""
    import ziamath

    ziamath.config.svg2 = False  # Qt reads only plain paths
    ziamath.Latex("x").svg()
    return ziamath


@contextmanager
def _stopped_after(seconds: float) -> Iterator[None]:
    """Raise TimeoutError in the block, at its first call after so much of this thread's time.

    The length of a formula does not bound its cost: that doubles with each level of nesting, and
    a bracket round a tall rule takes hours. A signal would not work on Windows.
    """
    if sys.getprofile() is not None:  # someone is profiling, and their hook could not be put back
        yield
        return
    earliest, end = time.monotonic() + seconds, time.thread_time() + seconds

    def check(frame: object, event: str, argument: object) -> None:
        if time.monotonic() > earliest and time.thread_time() > end:  # the first is cheaper
            raise TimeoutError

    sys.setprofile(check)
    try:
        yield
    finally:
        sys.setprofile(None)
