"""The one place that knows numba. Kernels are plain Python, and run as such where that is quicker.

A small problem is solved before numba could even be imported. So kernels are compiled, or loaded
from disk, only for a large problem, or once small ones have taken a while in all.
"""

import inspect
import math
import os
import sys
import threading
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache, update_wrapper
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Generic, ParamSpec, TypeVar, cast

import numpy as np

from pottsviz.solver.kernel_cache import cache_folder, find_entry, unpacked
from pottsviz.types import Ints

# numba imports scipy, which imports this module. In a thread that outlives the main script, that
# would be too late.
with suppress(RuntimeError):
    import concurrent.futures.thread  # noqa: F401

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
kernels: list["Kernel[..., Any]"] = []  # of all the modules imported so far
_lock = threading.RLock()


def compiled(function: Function) -> Function:
    """Let kernels call a function, and compile it into them. For Python it stays as it is."""
    _unregistered.append(function)
    return function


class Kernel(Generic[Arguments, Result]):
    """A function that Python calls, and that is compiled and kept on disk when it is worth it.

    A new one needs a call in `analysis/warm_up.py`.
    """

    plain_seconds = 0.0  # spent by all kernels

    def __init__(self, function: Callable[Arguments, Result]) -> None:
        self.plain = function
        self.dispatcher: Any = None
        update_wrapper(self, function)
        kernels.append(self)

    def __call__(self, *arguments: Arguments.args, **named: Arguments.kwargs) -> Result:
        if named:  # a kernel is compiled for its arguments in their order
            bound = inspect.signature(self.plain).bind(*arguments, **named)
            return cast(Any, self)(*bound.args)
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


def read_only(array: Ints, dtype: type) -> Ints:
    """Give every input of a kernel the same type, as numba would compile anew for each."""
    view: Ints = np.ascontiguousarray(array, dtype).view()
    view.flags.writeable = False
    return view


def compile_at_every_size() -> None:
    Kernel.plain_seconds = math.inf


def _is_disabled() -> bool:
    """Whether the user has turned numba's compiler off. Its settings count once it is imported."""
    in_settings = getattr(sys.modules.get("numba.core.config"), "DISABLE_JIT", False)
    return bool(in_settings) or os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0")


def _runs_plain(arguments: tuple[Any, ...]) -> bool:
    """Whether a kernel that is not yet compiled should take these arguments as plain Python."""
    if _is_disabled() or (Kernel.plain_seconds < _PLAIN_SECONDS and _longest(arguments) <= _SMALL):
        return True
    import numba  # noqa: F401 (it reads its settings)

    return _is_disabled()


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

    options = _known_options()
    while _unregistered:
        register_jitable(forceinline=True, **options)(_unregistered.pop())
    # numba's cache notices an edit only in the kernel's own file, not in those of its callees.
    # It files the code under this name, so with the digest in it any such edit compiles anew.
    function.__qualname__ = f"{function.__name__}_{source_digest():08x}"
    signature = tuple(map(numba.typeof, arguments))
    usual_folder = numba.config.CACHE_DIR
    try:
        # Inside the installation, numba's long names could pass Windows' limit of 260 characters.
        with TemporaryDirectory(ignore_cleanup_errors=True) as private_folder:
            numba.config.CACHE_DIR = private_folder
            dispatcher = numba.njit(cache=True, **options)(function)
            numba.config.CACHE_DIR = usual_folder  # the user's own functions may use it
            with unpacked(_entry_name(function), into=Path(dispatcher.stats.cache_path)):
                dispatcher.compile(signature)
    except (OSError, RuntimeError):
        return numba.njit(**options)(function)  # the cache cannot be used
    finally:
        numba.config.CACHE_DIR = usual_folder
    with suppress(AttributeError):  # this is private, and only keeps the disk tidy
        dispatcher._cache.disable()  # noqa: SLF001 (other types would make the folder again)
    return dispatcher


def _known_options() -> dict[str, object]:
    """Return our options, without any that this numba lacks. Some are private, and only for speed."""
    from numba.core.cpu import CPUTargetOptions

    return {name: value for name, value in _OPTIONS.items() if hasattr(CPUTargetOptions, name)}


def waits_for_compiler() -> bool:
    """Whether there is a cache to write to, and some kernel is missing or damaged."""
    if cache_folder() is None or _is_disabled():
        return False
    return not all(find_entry(_entry_name(kernel.plain)) for kernel in kernels)


def _entry_name(function: Callable[..., Any]) -> str:
    """Name it by what would make numba compile anew, so that it can be sought without numba.

    No path enters the name, so an installation that is moved keeps its compiled code.
    """
    from importlib.metadata import version

    source = Path(function.__code__.co_filename)
    compiler = version("numba"), sys.implementation.cache_tag, os.environ.get("NUMBA_CPU_NAME")
    origin = ascii((function.__module__, source_digest(), compiler))
    digest = zlib.crc32(origin.encode())
    with suppress(OSError):  # a kernel that was typed in has no file
        digest = zlib.crc32(source.read_bytes(), digest)
    # numba's own ending, so that whatever clears its caches clears this too.
    return f"{source.stem}.{function.__name__}.{digest:08x}.nbc"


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
