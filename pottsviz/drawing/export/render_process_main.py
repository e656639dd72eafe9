"""The render process itself: it makes the calls that render_process.py sends, until the pipe closes."""

import _thread
import os
import pickle
import signal
import sys
import tempfile
import threading
import time
import traceback
import warnings
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO

from pottsviz.drawing.core.application import answer_the_desktop
from pottsviz.drawing.export.render_process_messages import (
    READY,
    SECONDS_TO_TIDY_UP,
    RenderRequest,
    RenderResult,
    receive,
    send,
    write_all,
)
from pottsviz.model.graph import Notice


def serve() -> None:
    requests, replies = _take_pipes()
    signal.signal(signal.SIGINT, _interrupt)
    inbox: SimpleQueue[bytes | None] = SimpleQueue()
    with suppress(KeyboardInterrupt, BrokenPipeError):
        threading.Thread(target=_listen, args=(requests, inbox), daemon=True).start()
        while (message := _next_message(inbox)) is not None:
            if message:
                send(replies, pickle.dumps(_answer(message)))
            else:
                write_all(replies, b"\n" + READY)
    os._exit(0)  # the parent is waiting, and Qt and numba are slow to take down


def _next_message(inbox: SimpleQueue[bytes | None]) -> bytes | None:
    while True:
        try:
            return inbox.get(timeout=0.1 if sys.platform == "win32" else None)
        except Empty:
            answer_the_desktop()


def _interrupt(*_: object) -> None:
    """Cancel the work, unless it is tidying up after an error or an earlier interrupt."""
    if sys.exception() is None:
        raise KeyboardInterrupt


def _take_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Return the pipes for requests and replies, moved off the standard streams.

    Any print would otherwise spoil a reply.
    """
    requests = os.fdopen(os.dup(0), "rb", buffering=0)
    replies = os.fdopen(os.dup(1), "wb", buffering=0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return requests, replies


def _listen(requests: IO[bytes], inbox: SimpleQueue[bytes | None]) -> None:
    """Pass requests to the inbox until the pipe closes, and then interrupt and end the process.

    The pipe closes when the parent ends in any way, or gives up on a call.
    """
    try:
        while True:
            inbox.put(receive(requests))
    except (EOFError, OSError):
        pass
    finally:
        # An export then removes its scratch files. One interrupt may be lost, as in a finaliser.
        for _ in range(10 * SECONDS_TO_TIDY_UP):
            _thread.interrupt_main()
            inbox.put(None)
            time.sleep(0.1)
        os._exit(1)


def _answer(message: bytes) -> RenderResult:
    reply = RenderResult()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")  # the caller's filters decide
        try:
            request: RenderRequest = pickle.loads(message)
            _stand_in_for_caller(request)
            reply.result = request.function(*request.arguments)
        except Exception as error:
            reply.error = _plain_error(error)
        finally:
            os.chdir(Path(__file__).anchor)  # Windows cannot remove a process's working directory
    reply.warned = [_plain_warning(warning) for warning in caught]
    return reply


def _stand_in_for_caller(request: RenderRequest) -> None:
    """Adopt the caller's environment and working directory."""
    for name in os.environ.keys() - request.environment.keys():
        del os.environ[name]
    for name, value in request.environment.items():
        if os.environ.get(name) != value:
            os.environ[name] = value
    if request.folder is not None:
        os.chdir(request.folder)
    else:  # in a removed folder, relative paths fail here as they would there
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)


def _plain_error(error: Exception) -> Exception:
    """Return it as a built-in error, since to unpickle another class might import Qt."""
    plain = error
    has_plain_arguments = all(isinstance(each, str | bytes | int) for each in error.args)
    if type(error).__module__ != "builtins" or not has_plain_arguments:
        for kind in _built_in_bases(type(error)):
            with suppress(TypeError):  # a few take more than a message
                plain = kind(str(error))
                break
    if not isinstance(error, ValueError | OSError):  # our fault, so say where
        plain.add_note("In the drawing process:\n" + "".join(traceback.format_exception(error)))
    return plain


def _plain_warning(warning: warnings.WarningMessage) -> warnings.WarningMessage:
    kind = Notice if warning.category is Notice else _built_in_bases(warning.category)[0]
    return warnings.WarningMessage(str(warning.message), kind, warning.filename, warning.lineno)


def _built_in_bases(kind: type) -> list[type]:
    return [base for base in kind.__mro__ if base.__module__ == "builtins"]
