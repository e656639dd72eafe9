"""The page that looks inside a cut, at one moment of push–relabel."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Self

from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.nodes import MANY_NODES
from pottsviz.scene.core.page import Page, Subject
from pottsviz.scene.core.sentences import Pseudocode, stage_listing, stage_sentence
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.core.view_options import PageOptions
from pottsviz.scene.core.views import LATTICE, LATTICE_OVER_STAGES, STAGES_VIEW, View
from pottsviz.scene.steps.flow_moment import FlowMoment, flow_listing, flow_moment, flow_sentence
from pottsviz.solver.network import Network
from pottsviz.solver.textbook import Operation, push_relabel

FLOW_IN_NETWORK = View("flow", "Flow inside the cut", shape=440 / 600)
HEIGHTS = View("heights", "Nodes by label", shape=250 / 600)
NO_FLOW = f"This cut has more than {MANY_NODES} nodes, too many to follow. Try another step."


@dataclass(frozen=True)
class PlaceInCut(PageOptions):
    """The option of the page Inside the cut: which operation of push–relabel is shown."""

    operation: int = 0  # of push–relabel

    def for_another_step(self) -> Self:
        return replace(self, operation=0)


def flow_of(frame: Frame) -> FlowMoment | None:
    return frame.part if isinstance(frame.part, FlowMoment) else None


def amount_text(frame: Frame, amount: Fraction) -> str:
    """Write an amount of flow, alike in the pictures and in the sentence."""
    return frame.network_unit.text(amount)


def _with_flow(frame: Frame, previous: Frame | None) -> Frame:
    """Add the flow to a frame, if every node that push–relabel touches is drawn."""
    assert frame.step and frame.nodes
    if frame.nodes.drawn < len(frame.step.shrunk):
        return frame
    network = Network(frame.step.shrunk)
    operations = _known_operations(frame, previous) or list(push_relabel(network))
    index = frame.options.of(PlaceInCut).operation
    flow = flow_moment(network, operations, index, frame.problem.ties)
    return replace(frame, part=flow, cut_out_network=network)


def _known_operations(frame: Frame, previous: Frame | None) -> Sequence[Operation]:
    """Return the previous frame's operations if it is inside the same cut, or else none."""
    if previous is None or (flow := flow_of(previous)) is None:
        return ()
    same_cut = (
        previous.forest is frame.forest
        and previous.sites_added == frame.sites_added
        and previous.options.many_nodes == frame.options.many_nodes
    )
    return flow.operations if same_cut else ()


def _direction(old: Frame, new: Frame) -> int:
    old_flow, new_flow = flow_of(old), flow_of(new)
    if old_flow is None or new_flow is None or old.position != new.position:
        return 0
    moves = new_flow.index - old_flow.index
    return moves if abs(moves) == 1 else 0


def _listing(frame: Frame) -> Pseudocode:
    flow = flow_of(frame)
    return flow_listing(flow) if flow else stage_listing(frame)


def _sentence(frame: Frame) -> str:
    flow = flow_of(frame)
    if flow is None or frame.nodes is None:
        return stage_sentence(frame)
    return flow_sentence(
        flow, [*frame.nodes.names, "s", "t"], partial(amount_text, frame), frame.problem.ties
    )


FLOW = Page(
    name="flow",
    about=Subject.STEP,
    inside=Stage.CUT,
    controls=("timeline",),
    options=PlaceInCut,
    views=(LATTICE, STAGES_VIEW, FLOW_IN_NETWORK, HEIGHTS),
    other_names={"network": FLOW_IN_NETWORK},
    sheet={
        **LATTICE_OVER_STAGES,
        FLOW_IN_NETWORK: (0.45, 0, 0.55, 0.64),
        HEIGHTS: (0.45, 0.64, 0.55, 0.36),
    },
    films=("operation",),
    complete=_with_flow,
    facts={
        "operation": lambda frame: frame.part_of(FlowMoment).operation.kind.name.lower(),
        "flow": lambda frame: frame.part_of(FlowMoment).arrived,
    },
    listing=_listing,
    sentence=_sentence,
    direction=_direction,
)
