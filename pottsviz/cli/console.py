"""Standard output and error that work wherever the program was started."""

import codecs
import errno
import io
import os
import sys
from typing import TextIO

_PLAIN = {
    "√": "sqrt",
    "−": "-",
    "–": "-",
    "≈": "~",
    "ν": "nu",
    "±": "+/-",
    "×": "x",
    "…": "...",
    "’": "'",
}


class ReaderHasGone(Exception):
    """Raised when the program that reads our output has ended, as `head` does."""


def prepare_console() -> None:
    codecs.register_error("pottsviz", _spelled_out)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # as under pythonw
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115, PTH123
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="pottsviz")  # on Windows, a pipe or a file is not UTF-8


def _spelled_out(error: UnicodeError) -> tuple[str, int]:
    """Return ASCII for the letters that the console lacks, and where encoding goes on."""
    assert isinstance(error, UnicodeEncodeError)
    letters = error.object[error.start : error.end]
    return "".join(_PLAIN.get(letter) or ascii(letter)[1:-1] for letter in letters), error.end


def write_to(stream: TextIO, text: str, end: str = "\n") -> None:
    """Print at once, so that a closed pipe is not taken for an error of some other file."""
    try:
        print(text, end=end, file=stream, flush=True)
    except OSError as error:
        if error.errno in (errno.EPIPE, errno.EINVAL):  # the second is Windows' word for it
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())  # for the flush at exit
            raise ReaderHasGone from None
        raise


def print_result(text: str, end: str = "\n") -> None:
    write_to(sys.stdout, text, end)
