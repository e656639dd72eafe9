"""The objects that the window passes to its pages."""

from typing import NamedTuple

from pottsviz.ui.brush.brush import Brush
from pottsviz.ui.editor.graph_editor import GraphEditor
from pottsviz.ui.ensembles.experiment_runner import ExperimentRunner
from pottsviz.ui.export.exporter import Exporter
from pottsviz.ui.lessons.lesson_runner import LessonRunner
from pottsviz.ui.phases.slider import SliderControl
from pottsviz.ui.scenes.document import Document
from pottsviz.ui.scenes.navigator import Navigator
from pottsviz.ui.state.app_state import AppState


class AppContext(NamedTuple):
    """The state and its controllers: all that a page may work with."""

    state: AppState
    document: Document
    slider: SliderControl
    navigator: Navigator
    exporter: Exporter
    experiment_runner: ExperimentRunner
    lesson_runner: LessonRunner
    graph_editor: GraphEditor
    brush: Brush
