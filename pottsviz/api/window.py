"""`show`: the window, from Python."""

import subprocess
from collections.abc import Hashable
from typing import Any

from pottsviz.drawing.core.qt_diagnosis import missing_display
from pottsviz.drawing.export.child_python import packed, python_command
from pottsviz.model.foreign import as_graph
from pottsviz.model.graph import Graph, file_of
from pottsviz.scene.core.problem import problem_for
from pottsviz.scene.core.scene import Scene


def show(graph: Graph | Any, *, weight: Hashable = "weight") -> None:
    """Open the window on a graph, and wait until it is closed.

    It runs in a process of its own, so it works from a notebook and beside any other use of Qt.
    """
    graph = as_graph(graph, weight)
    scene = Scene(problem_for(graph))
    if reason := missing_display():
        raise ValueError(reason)
    ended = subprocess.run(
        python_command("pottsviz.ui.shell.launch", "launch_piped"),
        input=packed((scene, file_of(graph))),
        stderr=subprocess.PIPE,
        check=False,
    )
    if ended.returncode:
        said = ended.stderr.decode(errors="replace").strip().removeprefix("pottsviz: ")
        raise ValueError(said or f"the window's process ended with status {ended.returncode}")
