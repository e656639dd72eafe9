"""The large-q random-bond Potts model, solved exactly by optimal cooperation.

The names in `__all__` are the public interface. Everything else is private.
"""

from pottsviz._graph import Graph, Notice
from pottsviz._lattices import lattice
from pottsviz._saving import save_frames, save_partition, save_picture
from pottsviz._version import __version__
from pottsviz.io._read import read_graph
from pottsviz.solver._hierarchy import hierarchy
from pottsviz.solver._solution import solve

__all__ = [
    "Graph",
    "Notice",
    "__version__",
    "hierarchy",
    "lattice",
    "read_graph",
    "save_frames",
    "save_partition",
    "save_picture",
    "solve",
]
