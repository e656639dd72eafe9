"""The state with its controllers: all that a page may work with."""

from typing import NamedTuple

from pottsviz.ui.controllers.background_exports import Exporter
from pottsviz.ui.controllers.brush import Brush
from pottsviz.ui.controllers.document import Document
from pottsviz.ui.controllers.laboratory import Laboratory
from pottsviz.ui.controllers.navigator import Navigator
from pottsviz.ui.controllers.sketcher import Sketcher
from pottsviz.ui.controllers.slider import SliderControl
from pottsviz.ui.controllers.tutor import Tutor
from pottsviz.ui.state import State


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
