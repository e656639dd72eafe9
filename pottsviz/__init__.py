"""The large-q random-bond Potts model, solved exactly by optimal cooperation.

The names in `__all__` are the public interface. Everything else is private.
"""

from pottsviz.api.ensemble import ensemble
from pottsviz.api.files import read_graph, save_frames, save_partition, save_picture
from pottsviz.api.hierarchy import hierarchy
from pottsviz.api.simulation import Simulation
from pottsviz.api.solution import solve
from pottsviz.api.window import show
from pottsviz.installation import __version__
from pottsviz.model.graph import Graph, Notice
from pottsviz.model.lattices import lattice

__all__ = [
    "Graph",
    "Notice",
    "Simulation",
    "__version__",
    "ensemble",
    "hierarchy",
    "lattice",
    "read_graph",
    "save_frames",
    "save_partition",
    "save_picture",
    "show",
    "solve",
]
