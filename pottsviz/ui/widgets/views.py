"""All the pictures and plots of a window, taken together."""

from PySide6.QtWidgets import QWidget

from pottsviz.ui.widgets.lattice_view import LatticeView
from pottsviz.ui.widgets.phase_plots import PhasePlots
from pottsviz.ui.widgets.picture_view import PictureView


class Views:
    def __init__(self, root: QWidget, lattice: LatticeView) -> None:
        self._root, self.lattice = root, lattice

    def active(self) -> PictureView:
        focused = self._root.focusWidget()
        return focused if isinstance(focused, PictureView) else self.lattice

    def fit_all(self) -> None:
        for view in self._root.findChildren(PictureView):
            view.fit()
        for plots in self._root.findChildren(PhasePlots):
            plots.fit()
