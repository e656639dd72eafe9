"""The messages between the library and its render process, and how they are sent."""

import errno
import sys
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import IO, Any

# The render process's answer to an empty message. It is a line of its own, so that it can be
# told from whatever Python printed as it started.
READY = b"pottsviz is ready\n"
SECONDS_TO_TIDY_UP = 5  # for a render process that is told to stop, before it is killed
_LENGTH_BYTES = 8


@dataclass(frozen=True)
class RenderRequest:
    """A call for the render process to make, with the caller's directory and environment."""

    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    folder: str | None  # the caller's working directory, unless that has been removed
    environment: dict[str, str]


@dataclass
class RenderResult:
    """The outcome of a call: its result or its error, and its warnings."""

    result: Any = None
    error: Exception | None = None
    warned: list[warnings.WarningMessage] = field(default_factory=list)


def write_all(pipe: IO[bytes], content: bytes) -> None:
    """Write all of the content to a pipe.

    The pipes have no buffer, which a fork would copy, so one write may take only a part.
    """
    rest = memoryview(content)
    while rest:
        try:
            rest = rest[pipe.write(rest) :]
        except OSError as error:
            if error.errno == errno.EINVAL:  # how Windows says that the other side has gone
                raise BrokenPipeError from error
            raise


def send(pipe: IO[bytes], message: bytes) -> None:
    write_all(pipe, len(message).to_bytes(_LENGTH_BYTES))
    write_all(pipe, message)


def receive(pipe: IO[bytes]) -> bytes:
    """Return the next message. Raise EOFError if the other side has gone."""
    return _read(pipe, int.from_bytes(_read(pipe, _LENGTH_BYTES)))


def wait_for(pipe: IO[bytes]) -> None:
    """On Windows, wait until a read would not block, as Ctrl+C cannot interrupt one that does."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        peek = ctypes.windll.kernel32.PeekNamedPipe  # which fails once the pipe is closed
        handle, waiting = ctypes.c_void_p(msvcrt.get_osfhandle(pipe.fileno())), ctypes.c_ulong()
        while peek(handle, None, 0, None, ctypes.byref(waiting), None) and not waiting.value:
            time.sleep(0.005)


def _read(pipe: IO[bytes], length: int) -> bytes:
    content = bytearray()
    while len(content) < length:
        part = pipe.read(min(length - len(content), 2**20))
        if not part:
            raise EOFError
        content += part
    return bytes(content)
