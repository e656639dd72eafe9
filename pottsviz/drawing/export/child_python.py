"""Starts another Python that runs this same copy of PottsViz, and pickles values for it."""

import io
import pickle
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from pottsviz.model.graph import Graph

_HOME = Path(__file__).absolute().parents[3]  # the folder that holds the package

# The package is loaded by its path, since another copy may come first on the search path.
_PROGRAM = """\
import sys
sys.path[:] = {search_path!a}
import importlib.machinery, importlib.util
spec = importlib.machinery.PathFinder.find_spec("pottsviz", [{home!a}])
sys.modules["pottsviz"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["pottsviz"])
importlib.import_module({module!a}).{function}()
"""


def python_command(module: str, function: str) -> list[str]:
    """Return the command that calls a function of ours. It never runs the user's script."""
    program = _PROGRAM.format(
        search_path=_search_path(), home=str(_HOME), module=module, function=function
    )
    return [sys.executable, "-P", "-c", program]


def _search_path() -> list[str]:
    """Return sys.path without the folders in which a user's `random.py` could shadow Python's."""
    users_folders = []
    with suppress(OSError):  # the working directory may have been removed
        users_folders.append(Path.cwd())
        if script := getattr(sys.modules.get("__main__"), "__file__", None):
            users_folders.append(Path(script).resolve().parent)
    folders = [Path(entry) for entry in sys.path if Path(entry).is_absolute()]
    kept = [folder for folder in folders if folder.resolve() not in users_folders]
    if _HOME not in kept:
        kept.append(_HOME)  # our dependencies may have been installed beside us
    return [str(folder) for folder in kept]


_GRAPH_FIELDS = ("n_sites", "bonds", "weights", "denominator", "names", "coordinates", "notices")


class _Packer(pickle.Pickler):
    """A pickler that turns subclasses of str and Graph into those base classes.

    The child process cannot import the user's subclasses.
    """

    def reducer_override(self, value: object) -> Any:
        if isinstance(value, str):
            return str, (str.__str__(value),)
        if isinstance(value, Graph) and not type(value).__module__.startswith("pottsviz."):
            fields = {name: getattr(value, name) for name in _GRAPH_FIELDS}
            return object.__new__, (Graph,), fields
        return NotImplemented


def packed(value: object) -> bytes:
    """Return a value pickled for the child process."""
    buffer = io.BytesIO()
    _Packer(buffer, protocol=5).dump(value)  # the first protocol to keep arrays read-only
    return buffer.getvalue()
