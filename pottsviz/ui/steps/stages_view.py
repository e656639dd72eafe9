"""The pseudocode and its sentence, below the lattice."""

from collections.abc import Iterator

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QPen
from PySide6.QtWidgets import QToolTip

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.steps.stages import BRIEF_HEIGHT, STAGES_HEIGHT, draw_stages, stage_at
from pottsviz.io.lessons.glossary_file import glossary
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.page import Subject
from pottsviz.scene.core.views import STAGES_VIEW
from pottsviz.scene.lessons.glossary import GlossaryEntry, Use
from pottsviz.scene.pages import page_of
from pottsviz.ui.common.picture_view import PictureView
from pottsviz.ui.common.term_tooltips import tip_for
from pottsviz.ui.state.app_state import AppState
from pottsviz.ui.steps.player import Player

_REACH = 3  # pixels round a word, as a single letter is hard to hit


def _terms_in(text: str) -> Iterator[Use]:
    """Return the uses of glossary terms. Here even an everyday word, such as gap, is a term."""
    return glossary().terms_in(text, bold=[range(len(text))])


class StagesView(PictureView):
    """The pseudocode with the current stage marked, and a sentence on what that stage does."""

    def __init__(self, state: AppState, player: Player) -> None:
        super().__init__(state, self._draw, STAGES_VIEW.title, deepest_zoom=1)
        self._player = player
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        state.solver.changed.connect(self._mirror)
        state.screen.scrubbing_changed.connect(self._mirror)
        state.appearance.changed.connect(self._resize)
        state.appearance.view_choice_changed.connect(self._resize)
        state.appearance.view_choice_changed.connect(self._mirror)
        self._resize()

    def _resize(self) -> None:
        self.setFixedHeight(
            round(
                (BRIEF_HEIGHT if self._state.appearance.view_choice.small else STAGES_HEIGHT)
                * self.em
            )
        )

    def _draw(self, canvas: Canvas, frame: Frame, look: Look) -> None:
        draw_stages(canvas, frame, look, brief=self._state.appearance.view_choice.small)

    def draw_on_top(self, canvas: Canvas) -> None:
        """Put a dotted line under the first use of each term."""
        seen = set()
        for start, end, term in _terms_in(" ".join(canvas.texts)):
            if term.name in seen:
                continue
            seen.add(term.name)
            for box, style in canvas.boxes_of(start, end):
                colour = QColor(style.colour or canvas.theme.soft_ink)
                canvas.painter.setPen(QPen(colour, 1, Qt.PenStyle.DotLine))
                y = round(box.bottom()) - 0.5
                canvas.painter.drawLine(QLineF(box.left(), y, box.right(), y))

    def _entry_at(self, point: QPointF) -> tuple[GlossaryEntry, QRectF] | None:
        if self.canvas is None:
            return None
        text = " ".join(self.canvas.texts)
        uses = (*glossary().symbols_in_sentence(text), *_terms_in(text))
        for start, end, entry in uses:
            for box, _ in self.canvas.boxes_of(start, end):
                area = box.adjusted(-_REACH, -1, _REACH, 1)
                if area.contains(point):
                    return entry, area
        return None

    def viewportEvent(self, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip):
            return super().viewportEvent(event)
        if found := self._entry_at(QPointF(event.pos())):
            entry, area = found
            QToolTip.showText(event.globalPos(), tip_for([entry]), self.viewport(), area.toRect())
        else:
            QToolTip.hideText()
        return True

    def _mirror(self) -> None:
        state = self._state
        self.setVisible(
            STAGES_VIEW in state.inputs.page.views and state.appearance.view_choice.has(STAGES_VIEW)
        )
        if (frame := state.solver.frame) and not (self.isHidden() or state.screen.scrubbing):
            self.setAccessibleDescription(page_of(frame.options).sentence(frame))

    def clicks_at_once(self, point: QPointF) -> bool:
        return True

    def click_at(self, point: QPointF) -> None:
        page, stage = self._state.inputs.page, stage_at(point.y(), self.em)
        lists_stages = page.about is Subject.STEP and page.inside is None
        if lists_stages and not self._state.appearance.view_choice.small and stage is not None:
            self._player.to_stage(stage)
