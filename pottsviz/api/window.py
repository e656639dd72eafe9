"""`show`: the window, from Python."""

import subprocess
from collections.abc import Hashable
from typing import Any

from pottsviz.drawing.export.child_python import packed, python_command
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
    ended = subprocess.run(
        python_command("pottsviz.ui.launch", "launch_piped"),
        input=packed(scene),
        stderr=subprocess.PIPE,
        check=False,
    )
    if ended.returncode:
        raise ValueError(ended.stderr.decode(errors="replace").strip().removeprefix("pottsviz: "))
