"""Standard output and error that work wherever the program was started."""

import codecs
import errno
import io
import os
import sys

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


def reader_has_gone(error: Exception) -> bool:
    """Whether output failed as it does under `| head`. Windows calls that an invalid argument."""
    if isinstance(error, BrokenPipeError):
        return True
    return isinstance(error, OSError) and error.errno == errno.EINVAL and error.filename is None
