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
_IMPORT_OF_THIS_FILE = b".jit import"  # the mark of a file that holds compiled code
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
        if _runs_plain(arguments):
            start = time.thread_time()
            with np.errstate(over="ignore"):  # unsigned differences wrap round, as when compiled
                result = cast(Any, self.plain)(*map(_with_attributes, arguments))
            Kernel.plain_seconds += time.thread_time() - start
            return result
        with _lock:
            if self.dispatcher is None:  # another thread may have compiled it meanwhile
                self.dispatcher = _compile(self.plain, arguments)
        return self.dispatcher(*arguments)


def _runs_plain(arguments: tuple[Any, ...]) -> bool:
    """Whether a kernel that is not yet compiled should take these arguments as plain Python."""
    if os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0"):
        return True
    return Kernel.plain_seconds < _PLAIN_SECONDS and _longest(arguments) <= _SMALL


def _longest(arguments: tuple[Any, ...]) -> int:
    """Return the length of the longest array among the arguments, or in tuples among them."""
    longest = 0
    for argument in arguments:
        if isinstance(argument, tuple):
            longest = max(longest, _longest(argument))
        elif isinstance(argument, np.ndarray):
            longest = max(longest, len(argument))
    return longest


def _with_attributes(argument: Any) -> Any:
    """Give records the attributes that they have in compiled code."""
    if isinstance(argument, tuple):
        return type(argument)(*map(_with_attributes, argument))
    if isinstance(argument, np.ndarray) and argument.dtype.names:
        return argument.view((np.record, argument.dtype))
    return argument


def _compile(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    """Return numba's version of a function, kept on disk if that can be done."""
    import numba
    from numba.extending import register_jitable

    while _unregistered:
        register_jitable(forceinline=True, **_OPTIONS)(_unregistered.pop())
    # numba's cache notices an edit only in the kernel's own file, not in those of its callees.
    # It files the code under this name, so with the digest in it any such edit compiles anew.
    function.__qualname__ = f"{function.__name__}_{source_digest():08x}"
    signature = tuple(map(numba.typeof, arguments))
    if folder := _cache_folder():
        usual_folder = numba.config.CACHE_DIR
        numba.config.CACHE_DIR = str(folder)
        try:
            dispatcher = numba.njit(cache=True, **_OPTIONS)(function)
            try:
                dispatcher.compile(signature)
            except Exception:  # a damaged cache can raise anything, and this empties it
                dispatcher.recompile()
                dispatcher.compile(signature)
            return dispatcher
        except (OSError, RuntimeError):
            pass  # the cache cannot be used, so compile without it
        finally:
            numba.config.CACHE_DIR = usual_folder
    return numba.njit(**_OPTIONS)(function)


def waits_for_compiler() -> bool:
    """Whether there is a cache, and the kernels are not in it yet."""
    folder = _cache_folder()
    return folder is not None and not any(folder.glob(f"*/*_{source_digest():08x}*"))


def _cache_folder() -> Path | None:
    """Return the first folder for compiled code that can be written to, if there is one."""
    folders = []
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        folders.append(Path(chosen))
    folders.append(Path(__file__).parent / "__pycache__")
    user_cache = (
        os.environ.get("LOCALAPPDATA")
        or os.environ.get("XDG_CACHE_HOME")
        or os.path.expanduser("~/.cache")  # noqa: PTH111 (Path's raises where there is no home)
    )
    folders.append(Path(user_cache, "pottsviz"))
    for folder in folders:
        if _can_write_in(folder):
            return folder
    return None


def _can_write_in(folder: Path) -> bool:
    """Try it, since numba's own test hangs on Windows in a folder where it may not write."""
    trial = folder / secrets.token_hex(4)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        trial.touch()
        trial.unlink()
    except OSError:
        return False
    return True


@cache
def source_digest() -> int:
    """Return a checksum that changes whenever the solver's compiled code could.

    It covers this file, which sets the compiler's options, and those beside it that import it.
    """
    this_file = Path(__file__)
    digest = 0
    for path in sorted(this_file.parent.glob("*.py")):
        source = path.read_bytes()
        if path == this_file or _IMPORT_OF_THIS_FILE in source:
            digest = zlib.crc32(source, digest)
    return digest
