"""`show`: the window, from Python."""

import pickle
import subprocess
import sys
from collections.abc import Hashable
from pathlib import Path
from typing import Any

from pottsviz.drawing.qt_diagnosis import missing_display
from pottsviz.model.foreign import as_graph
from pottsviz.model.graph import Graph
from pottsviz.scene.problem import problem_for
from pottsviz.scene.scene import Scene


def show(graph: Graph | Any, *, weight: Hashable = "weight") -> None:
    """Open the window on a graph, and wait until it is closed.

    It runs in a process of its own, so it works from a notebook and beside any other use of Qt.
    """
    scene = Scene(problem_for(as_graph(graph, weight)))
    if reason := missing_display():
        raise ValueError(reason)
    program = (
        f"import sys; sys.path.append({str(Path(__file__).parents[2])!a})\n"
        "from pottsviz.ui.launch import launch_piped; launch_piped()"
    )
    ended = subprocess.run(
        [sys.executable, "-c", program],
        input=pickle.dumps(scene),
        stderr=subprocess.PIPE,
        check=False,
    )
    if ended.returncode:
        raise ValueError(ended.stderr.decode(errors="replace").strip().removeprefix("pottsviz: "))
