"""The one place that knows numba. Kernels are plain Python, and run as such where that is quicker.

A small problem is solved before numba could even be imported. So kernels are compiled, or loaded
from disk, only for a large problem, or once small ones have taken a while in all.
"""

import os
import secrets
import threading
import time
import zlib
from collections.abc import Callable
from functools import cache, update_wrapper
from pathlib import Path
from typing import Any, Generic, ParamSpec, TypeVar, cast

import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])
Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

# numba compiles a function anew for each type of integer, so all indices are given this one.
index = cast(Callable[[int], int], np.uint32)

# Compiled code allocates nothing, so it can skip the reference counts of the arrays it passes on.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_SMALL = 700  # the longest array that a kernel takes as plain Python
_PLAIN_SECONDS = 1.5  # in all, after which compiling pays
_unregistered: list[Callable[..., Any]] = []
_lock = threading.RLock()


def compiled(function: Function) -> Function:
    """Let kernels call a function, and compile it into them. For Python it stays as it is."""
    _unregistered.append(function)
    return function


class Kernel(Generic[Arguments, Result]):
    """A function that Python calls, and that is compiled and kept on disk when it is worth it."""

    plain_seconds = 0.0  # spent by all kernels

    def __init__(self, function: Callable[Arguments, Result]) -> None:
        self.plain = function
        self.dispatcher: Any = None
        update_wrapper(self, function)

    def __call__(self, *arguments: Arguments.args, **_: Arguments.kwargs) -> Result:
        if self.dispatcher is not None:
            return self.dispatcher(*arguments)
        small = Kernel.plain_seconds < _PLAIN_SECONDS and _longest(arguments) <= _SMALL
        if small or os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0"):
            start = time.thread_time()
            with np.errstate(over="ignore"):  # unsigned differences wrap round, as when compiled
                result = cast(Any, self.plain)(*map(_with_attributes, arguments))
            Kernel.plain_seconds += time.thread_time() - start
            return result
        with _lock:
            self.dispatcher = self.dispatcher or _compile(self.plain, arguments)
        return self.dispatcher(*arguments)


def _longest(arguments: tuple[Any, ...]) -> int:
    lengths = (
        _longest(each) if isinstance(each, tuple) else len(each)
        for each in arguments
        if isinstance(each, tuple | np.ndarray)
    )
    return max(lengths, default=0)


def _with_attributes(argument: Any) -> Any:
    """Give records the attributes that they have in compiled code."""
    if isinstance(argument, tuple):
        return type(argument)(*map(_with_attributes, argument))
    if isinstance(argument, np.ndarray) and argument.dtype.names:
        return argument.view((np.record, argument.dtype))
    return argument


def _compile(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    import numba
    from numba.extending import register_jitable

    while _unregistered:
        register_jitable(forceinline=True, **_OPTIONS)(_unregistered.pop())
    # numba's cache misses edits to callees in other files, so the name must reflect them.
    function.__qualname__ = f"{function.__name__}_{source_digest():08x}"
    signature = tuple(map(numba.typeof, arguments))
    if folder := _cache_folder():
        usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            dispatcher = numba.njit(cache=True, **_OPTIONS)(function)
            try:
                dispatcher.compile(signature)
            except Exception:  # a damaged cache can raise anything, and this empties it
                dispatcher.recompile()
                dispatcher.compile(signature)
            return dispatcher
        except (OSError, RuntimeError):
            pass
        finally:
            numba.config.CACHE_DIR = usual
    return numba.njit(**_OPTIONS)(function)


def waits_for_compiler() -> bool:
    """Whether there is a cache, and the kernels are not in it yet."""
    folder = _cache_folder()
    return folder is not None and not any(folder.glob(f"*/*_{source_digest():08x}*"))


def _cache_folder() -> Path | None:
    """numba's own test of a folder hangs on Windows where it may not write, so this one comes first."""
    home = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME")
    home = home or os.path.expanduser("~/.cache")  # noqa: PTH111 (which never raises)
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    for folder in (
        *[Path(chosen or "")] * bool(chosen),
        Path(__file__).parent / "__pycache__",
        Path(home, "pottsviz"),
    ):
        try:
            folder.mkdir(parents=True, exist_ok=True)
            (trial := folder / secrets.token_hex(4)).touch()
            trial.unlink()
        except OSError:
            continue
        return folder
    return None


@cache
def source_digest() -> int:
    sources = (path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    # The files that use this one, and this one too, since the next line holds the words it seeks.
    return zlib.crc32(b"".join(source for source in sources if b".jit import" in source))
