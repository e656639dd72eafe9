"""Calls functions in a separate render process, so that the library never loads Qt into its caller.

A process has one Qt application, of one binding and on one thread, and a Qt that cannot start ends
the process. The render process is kept between calls. It is not started by `multiprocessing`, which
would run the user's script again, and which a pool's worker may not use to start children.
"""

import atexit
import os
import pickle
import subprocess
import tempfile
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, TypeVarTuple

from pottsviz.drawing.export.child_python import packed, python_command
from pottsviz.drawing.export.render_process_messages import (
    READY,
    SECONDS_TO_TIDY_UP,
    RenderRequest,
    RenderResult,
    receive,
    send,
    wait_for,
)
from pottsviz.model.graph import Notice

Arguments = TypeVarTuple("Arguments")
Result = TypeVar("Result")

_NO_CONSOLE = getattr(subprocess, "CREATE_NO_WINDOW", 0)
_render_process: "_RenderProcess | None" = None
_calling = threading.Lock()  # threads take turns
_starting = threading.RLock()  # a fork waits for it, or would copy pipes that it cannot close
_warnings_shown: dict[Any, Any] = {}


def in_render_process(function: Callable[[*Arguments], Result], *arguments: *Arguments) -> Result:
    """Call a module-level function in the render process, with our directory and environment.

    Its result, errors and warnings come back. Its module, arguments and result must need no Qt to
    be imported. If the process cannot start, or dies during the call, that is a ChildProcessError.
    """
    request = packed(RenderRequest(function, arguments, _working_directory(), dict(os.environ)))
    with _calling:
        reply: RenderResult = pickle.loads(_exchange(request))
    for each in reply.warned:
        if each.category is Notice:
            warnings.warn(str(each.message), Notice, stacklevel=3)
        else:
            warnings.warn_explicit(
                each.message, each.category, each.filename, each.lineno, registry=_warnings_shown
            )
    if reply.error is not None:
        raise reply.error
    return reply.result


class _RenderProcess:
    """A running render process, with its two pipes and a log of its standard error."""

    def __init__(self) -> None:
        self.rights = _rights()
        self.log = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115 (it lasts as the process does)
        try:
            self.process = subprocess.Popen(
                python_command("pottsviz.drawing.export.render_process_main", "serve"),
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self.log,
                start_new_session=True,  # Ctrl-C is for the caller, who may be doing other things
                creationflags=_NO_CONSOLE,
            )
        except OSError as error:
            self.log.close()
            raise ChildProcessError(f"cannot start a process to draw in: {error}") from error
        assert self.process.stdin and self.process.stdout
        self.requests, self.replies = self.process.stdin, self.process.stdout

    def answers(self) -> bool:
        """Whether the process is alive and answers an empty message."""
        if self.process.poll() is not None:
            return False
        with suppress(OSError):
            send(self.requests, b"")
            wait_for(self.replies)
            return any(line == READY for line in self.replies)
        return False

    def stop(self) -> None:
        """End the process.

        Closing its pipes cancels its work, and it exits once it has removed its scratch files. If
        that takes too long, it is killed.
        """
        self.requests.close()
        self.replies.close()
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(SECONDS_TO_TIDY_UP)
        self.process.kill()
        self.process.wait()

    def failure_message(self) -> str:
        """Stop the process, and return a message with its exit status and the end of its log."""
        self.stop()
        self.log.seek(0)
        log_tail = self.log.read()[-2000:].decode(errors="replace").strip()
        cause = f"the drawing process ended with status {self.process.returncode}"
        return f"{cause}: {log_tail.removeprefix('pottsviz: ')}" if log_tail else cause


def _exchange(request: bytes) -> bytes:
    """Send a request and return the reply, starting a new render process first if need be."""
    global _render_process
    try:
        if (
            _render_process is None
            or _render_process.rights != _rights()
            or not _render_process.answers()
        ):
            _stop_render_process()
            with _starting:
                _render_process = _RenderProcess()
            if not _render_process.answers():
                raise ChildProcessError(_render_process.failure_message())
        render_process = _render_process
        try:
            send(render_process.requests, request)
            wait_for(render_process.replies)
            return receive(render_process.replies)
        except (EOFError, BrokenPipeError):
            raise ChildProcessError(render_process.failure_message()) from None
    except BaseException:  # Ctrl-C too: the reply to this call must never reach the next
        _stop_render_process()
        raise


def _working_directory() -> str | None:
    try:
        return str(Path.cwd())
    except FileNotFoundError:
        return None


def _rights() -> list[bytes]:
    """Return the umask, user and groups of this process, where Linux tells them.

    A render process keeps those that it started with, so it is replaced when they change.
    """
    try:
        status = Path("/proc/self/status").read_bytes().splitlines()
    except OSError:
        return []
    return [line for line in status if line.startswith((b"Umask", b"Uid", b"Gid", b"Groups"))]


@atexit.register
def _stop_render_process() -> None:
    global _render_process
    render_process, _render_process = _render_process, None
    if render_process is not None:
        with render_process.log:
            render_process.stop()


def _forget_after_fork() -> None:
    """In a forked child, let go of the parent's render process.

    The child's copies of its pipes would keep it alive.
    """
    global _render_process, _calling, _starting
    _calling, _starting = threading.Lock(), threading.RLock()
    if _render_process is not None:
        _render_process.process.returncode = 0  # it is not ours to wait for
        for file in (_render_process.requests, _render_process.replies, _render_process.log):
            file.close()
        _render_process = None


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: _starting.acquire(),
        after_in_parent=lambda: _starting.release(),
        after_in_child=_forget_after_fork,
    )
