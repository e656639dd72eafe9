"""The flow in the network, above its nodes by height."""

from pottsviz.scene.frame import Frame
from pottsviz.scene.pages.flow import FLOW_IN_NETWORK, HEIGHTS, flow_of
from pottsviz.solver.textbook import Kind
from pottsviz.ui.controllers.workbench import Workbench
from pottsviz.ui.widgets.picture_view import picture_view
from pottsviz.ui.widgets.two_views import TwoViews


class FlowPage(TwoViews):
    def __init__(self, bench: Workbench) -> None:
        network = picture_view(bench.state, FLOW_IN_NETWORK)
        heights = picture_view(bench.state, HEIGHTS, deepest_zoom=1)
        super().__init__(
            bench.state, {FLOW_IN_NETWORK: network, HEIGHTS: heights}, upper_share=0.64
        )
        self.network, self.heights = network, heights

    def happens_below(self, frame: Frame) -> bool:
        flow = flow_of(frame)
        return flow is not None and flow.operation.kind in (Kind.RELABEL, Kind.GAP)
