"""Notices and progress, which go to standard error so that results can be piped."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from pottsviz.cli.console import write_to
from pottsviz.types import Progress


def tell(notices: Iterable[str]) -> None:
    for notice in notices:
        write_to(sys.stderr, f"pottsviz: {notice}")


@contextmanager
def progress_line(doing: str) -> Iterator[Progress]:
    """Report long work: on one line of a terminal, or now and then to a log."""
    terminal = sys.stderr.isatty()
    due, reported = time.monotonic() + (0.5 if terminal else 5), False

    def report(share: float) -> None:
        nonlocal due, reported
        if time.monotonic() >= due:
            due, reported = time.monotonic() + (0.1 if terminal else 5), True
            write_to(sys.stderr, f"{doing} {share:4.0%}", end="\r" if terminal else "\n")

    try:
        yield report
    finally:
        if reported and terminal:
            write_to(sys.stderr, " " * (len(doing) + 5), end="\r")
