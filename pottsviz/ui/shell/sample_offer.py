"""The offer of a sample that suits the page better than the present one."""

from functools import partial

from pottsviz.scene.better_samples import BetterSample
from pottsviz.ui.common.status import Strip
from pottsviz.ui.shell.app_context import AppContext


class SampleOffer(Strip):
    """Says why the page cannot show the sample well, and has a button for one that it can."""

    def __init__(self, app: AppContext) -> None:
        super().__init__("A better sample")
        self._app = app
        self._offered: BetterSample | None = None
        self._dismissed: set[str] = set()  # reasons, which are not given a second time
        self.dismiss.clicked.connect(lambda: self._dismissed.add(self.label.text()))
        for signal in (app.state.solver.changed, app.state.tab_changed, app.lesson_runner.turned):
            signal.connect(self._mirror)

    def _mirror(self) -> None:
        state, better = self._app.state, None
        frame = state.solver.frame
        is_current = frame and frame.problem.bonds_key == state.inputs.problem.bonds_key
        if frame and is_current and state.tab and not self._app.lesson_runner.lesson:
            better = state.tab.better_sample(frame)
        if better == self._offered:
            return
        self._offered = better
        if better and better.reason not in self._dismissed:
            self.say(better.reason, better.offer, partial(self._take, better))
        else:
            self.hide()

    def _take(self, better: BetterSample) -> None:
        if better.lattice is None:
            self._app.graph_editor.new_graph()
        else:
            self._app.document.change_lattice(**better.lattice)
