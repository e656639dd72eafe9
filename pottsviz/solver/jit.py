"""The one place that sets numba's options."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

# numba compiles a function anew for each type of integer, so all indices are given this one.
index = cast(Callable[[int], int], np.uint32)

# Compiled code allocates nothing, so it can skip the reference counts of the arrays it passes on.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def compiled(function: Function) -> Function:
    """Let kernels call a function, and compile it into them. For Python it stays as it is."""
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, at its first call, and keep it on disk if possible."""
    # numba's cache misses edits to callees in other files, so the name must reflect them.
    function.__qualname__ += f"_{_SOURCE_DIGEST:08x}"
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # no folder is writable
        return cast(Function, numba.njit(**_OPTIONS)(function))


def _digest_of_compiled_sources() -> int:
    sources = (path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    # The files that use this one, and this one too, since the next line holds the words it seeks.
    return zlib.crc32(b"".join(source for source in sources if b".jit import" in source))


_SOURCE_DIGEST = _digest_of_compiled_sources()
