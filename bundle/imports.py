"""Finds the modules that PottsViz imports, and those that they load in turn."""

import ast
from collections.abc import Iterable
from pathlib import Path

from targets import Bundle

_IMPORT_ALL = """
import contextlib, importlib, sys
for name in sys.stdin.read().split():
    with contextlib.suppress(ImportError):
        importlib.import_module(name)
print(*sys.modules)
"""


def named_modules(package: Path) -> set[str]:
    """Return the other packages' modules in all import statements, also those inside functions.

    In `from a import b`, b may be a module, so both a and a.b are returned. api/ does not count,
    as neither the window nor the command line may import it.
    """
    names: set[str] = set()
    for file in set(package.rglob("*.py")) - set(package.glob("api/**/*.py")):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                names.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                names.add(node.module)
                names.update(f"{node.module}.{alias.name}" for alias in node.names)
    return {name for name in names if name.partition(".")[0] != package.name}


def loaded_modules(bundle: Bundle, names: Iterable[str]) -> set[str]:
    """Return all that the bundle's Python has loaded, once it has imported the names that it can."""
    return set(bundle.run_python("-c", _IMPORT_ALL, text=" ".join(sorted(names))).split())
