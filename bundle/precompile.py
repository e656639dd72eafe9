"""Does beforehand what a first start would do, as the bundle may lie where nobody can write."""

from targets import Bundle
from tools import BuildError

# The bundle's own start sets numba's variables, so the kernels are those that it will look for.
# On plain x86-64, LLVM would turn a `max` in the solver's search into a branch, which no processor
# can predict. That made the solver 1.3 times as slow.
_WARM_UP = """
import os, runpy, sys
runpy.run_path(os.path.join(sys.prefix, "start.py"))["prepare_environment"]()
import llvmlite.binding
llvmlite.binding.set_option("", "--x86-cmov-converter=false")
from pottsviz.analysis.warm_up import warm_up
from pottsviz.solver import jit
warm_up()
print(*(kernel.plain.__name__ for kernel in jit.kernels if kernel.dispatcher is None))
"""
# Archives do not keep files' times exactly, so the bytecode must not depend on them.
_COMPILE_ALL = """
import compileall, os, py_compile, sys
library, mode = os.path.dirname(os.__file__), py_compile.PycInvalidationMode.UNCHECKED_HASH
sys.exit(not compileall.compile_dir(library, quiet=1, stripdir=sys.prefix, invalidation_mode=mode))
"""


def compile_bytecode(bundle: Bundle) -> None:
    bundle.run_python("-c", _COMPILE_ALL)


def compile_kernels(bundle: Bundle) -> None:
    """Run the warm-up, which leaves the machine code in the solver's `__pycache__`."""
    if missed := bundle.run_python("-c", _WARM_UP).split():
        raise BuildError(f"pottsviz/analysis/warm_up.py does not reach {', '.join(missed)}")
    if not any((bundle.site_packages / "pottsviz").rglob("*.nbc")):
        raise BuildError("the kernels were compiled, but not kept in the bundle")
