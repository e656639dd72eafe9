"""H above its network."""

from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.timeline import Stage
from pottsviz.scene.steps.page import NETWORK, SHRUNK, is_guessing
from pottsviz.ui.common.picture_view import picture_view
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.two_views import TwoViews


class StepsPage(TwoViews):
    """The page Steps: the shrunk graph H above its network."""

    def __init__(self, state: AppState) -> None:
        shrunk, network = picture_view(state, SHRUNK), picture_view(state, NETWORK)
        super().__init__(state, {SHRUNK: shrunk, NETWORK: network}, upper_share=0.37)
        self.shrunk, self.network = shrunk, network

    def happens_below(self, frame: Frame) -> bool:
        return is_guessing(frame) or frame.stage in (Stage.BUILD, Stage.CUT)
