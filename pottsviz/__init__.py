"""The large-q random-bond Potts model, solved exactly by optimal cooperation.

The names in `__all__` are the public interface. Everything else is private.
"""

from pottsviz._graph import Graph, Notice
from pottsviz._lattices import lattice
from pottsviz._version import __version__
from pottsviz.solver._hierarchy import hierarchy
from pottsviz.solver._solution import solve

__all__ = ["Graph", "Notice", "__version__", "hierarchy", "lattice", "solve"]
