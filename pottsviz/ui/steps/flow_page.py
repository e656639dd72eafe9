"""The flow in the network, above its nodes by height."""

from pottsviz.scene.core.frame import Frame
from pottsviz.scene.steps.flow_page import FLOW_IN_NETWORK, HEIGHTS, flow_of
from pottsviz.solver.textbook import Kind
from pottsviz.ui.common.picture_view import picture_view
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.two_views import TwoViews


class FlowPage(TwoViews):
    """The page inside the cut: the flow in the network, above the heights of its nodes."""

    def __init__(self, state: AppState) -> None:
        network = picture_view(state, FLOW_IN_NETWORK)
        heights = picture_view(state, HEIGHTS, deepest_zoom=1)
        super().__init__(state, {FLOW_IN_NETWORK: network, HEIGHTS: heights}, upper_share=0.64)
        self.network, self.heights = network, heights

    def happens_below(self, frame: Frame) -> bool:
        flow = flow_of(frame)
        return flow is not None and flow.operation.kind in (Kind.RELABEL, Kind.GAP)
