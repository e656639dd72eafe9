"""The state with its controllers: all that a page may work with."""

from typing import NamedTuple

from pottsviz.ui.brush.brush import Brush
from pottsviz.ui.editor.graph_editor import Sketcher
from pottsviz.ui.ensembles.experiment_runner import Laboratory
from pottsviz.ui.export.exporter import Exporter
from pottsviz.ui.lessons.lesson_runner import Tutor
from pottsviz.ui.phases.slider import SliderControl
from pottsviz.ui.scenes.document import Document
from pottsviz.ui.scenes.navigator import Navigator
from pottsviz.ui.state.app_state import State


class Workbench(NamedTuple):
    state: State
    document: Document
    slider: SliderControl
    navigator: Navigator
    exporter: Exporter
    laboratory: Laboratory
    tutor: Tutor
    sketcher: Sketcher
    brush: Brush
