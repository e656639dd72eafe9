"""An exercise's step as frames, so that the window can reply with the pictures of the lessons."""

from dataclasses import replace

import numpy as np

from pottsviz.model.graph import Graph
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import Stage, position_of
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.exercises.exercise import NODE_NAMES, ONE, Exercise, NodeSet
from pottsviz.scene.exercises.figures import seats_of, site_places
from pottsviz.scene.run import run_of
from pottsviz.scene.steps.page import Guess


class StepFrames:
    """The frames of an exercise's last step, at the stages Shrink and Build.

    Both come before the cut, so neither shows the best W.
    """

    def __init__(self, exercise: Exercise) -> None:
        self._exercise = exercise
        graph = Graph(
            exercise.n_sites,
            [(bond.tail, bond.head) for bond in exercise.bonds],
            [bond.weight for bond in exercise.bonds],
            ONE,
            coordinates=[(place.real, -place.imag) for place in site_places(exercise)],
        )
        self._run = run_of(Problem(graph))
        self.shrunk = self._frame(Stage.SHRINK)
        self.network = self._frame(Stage.BUILD)

    def choosing(self, nodes: NodeSet) -> Frame:
        """Return the frame in which these nodes are the student's W."""
        return replace(self.shrunk, part=Guess(np.isin(self._own_nodes(self.shrunk), nodes)))

    def colours(self) -> dict[str, int]:
        """Return the colour that each cluster has in these frames, by its letter."""
        sites = zip(self._exercise.node_of, self.shrunk.colours.tolist(), strict=True)
        return {NODE_NAMES[node]: colour for node, colour in sites}

    def _own_nodes(self, frame: Frame) -> list[int]:
        """Return the exercise's number for each node of the frame, which has an order of its own."""
        assert frame.step
        return [self._exercise.node_of[root] for root in frame.step.shrunk.roots]

    def _frame(self, stage: Stage) -> Frame:
        """Return the frame of a stage, with the letters and places that the nodes have on the sheet."""
        frame = self._run.frame(position_of(self._exercise.n_sites - 1, stage), ViewOptions())
        assert frame.nodes
        order, seats = self._own_nodes(frame), seats_of(self._exercise)
        places = np.array([(seats[node].real, seats[node].imag) for node in order])
        names = [NODE_NAMES[node] for node in order]
        return replace(frame, nodes=replace(frame.nodes, names=names, places=places))
