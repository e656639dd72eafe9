"""Handles an unexpected exception with a message and a saved copy of the user's scene."""

import traceback
from datetime import datetime
from pathlib import Path
from types import TracebackType

from pottsviz.io.scenes.scene_file import write_scene
from pottsviz.ui.common.settings import remember_file, settings
from pottsviz.ui.scenes.document import Document
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.player import Player


class CrashHandler:
    """A `sys.excepthook` that reports the error, saves the scene and keeps the window open."""

    def __init__(self, state: AppState, document: Document, player: Player) -> None:
        self._state, self._document, self._player = state, document, player
        self._last: object = None

    def __call__(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        case = (kind, str(error), self._state.inputs.problem, self._state.inputs.position)
        if case == self._last:
            return  # an error in painting would come back with each repaint
        self._last = case
        traceback.print_exception(kind, error, trace)
        self._player.pause()
        name = f"rescued-scene {datetime.now():%Y-%m-%d %H.%M.%S}.json"  # keeps earlier copies
        path = Path(settings().fileName()).with_name(name)
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            write_scene(self._document.scene(), path)
            remember_file(path)
            advice = "Your scene is still here, and there is a copy under File → Open recent."
        except Exception:
            advice = "Your scene is still here: save it before you go on."
        self._state.messages.failed.emit(
            f"something went wrong in PottsViz itself ({kind.__name__}: {error}). {advice}"
        )
