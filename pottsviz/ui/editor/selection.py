"""What is selected on the paper, and the edits that act on it, by mouse and keys alike."""

import math
import time
from fractions import Fraction

from pottsviz.drawing.editor.paper import GraphItem
from pottsviz.model.number_text import EXACT
from pottsviz.model.sketch import EditableGraph, Place
from pottsviz.model.weights import exact
from pottsviz.scene.core.plain_text import one_line
from pottsviz.ui.editor.graph_editor import GraphEditor

_NOTCH = Fraction(1, 20)  # of weight, for each notch of the wheel
_PAUSE = 0.8  # seconds that end a burst of scrolling


class Selection:
    """The site or bond that is pointed at, chosen, dragged or typed into, and the edits on it.

    An edit that cannot be done raises a ValueError, and changes nothing.
    """

    def __init__(self, graph_editor: GraphEditor) -> None:
        self._graph_editor = graph_editor
        self.pointed: GraphItem | None = None
        self.chosen: GraphItem | None = None
        self.carried: int | None = None  # the site that is being dragged
        self.typed_into: GraphItem | None = None
        self._before_typing = EditableGraph()
        self._next_weight = Fraction(1, 2)  # a new bond weighs what was last given to one
        self._gesture = object()
        self._scrolled: tuple[int, float] | None = None  # which bond, and when

    @property
    def _editable(self) -> EditableGraph:
        return self._graph_editor.editable

    @property
    def subject(self) -> GraphItem | None:
        """What typing, scrolling and Delete act on."""
        if self.typed_into:
            return self.typed_into
        if self.pointed and self.pointed.is_bond and self.carried is None:
            return self.pointed
        return self.chosen

    def clear(self) -> None:
        self.pointed = self.chosen = self.carried = self.typed_into = None

    def add_site(self, place: Place) -> None:
        self._graph_editor.change_to(self._editable.with_site(place))
        self.chosen = GraphItem(False, len(self._editable.sites) - 1)

    def drop(self, onto: int | None, place: Place) -> None:
        """Bond the carried site to another, or move it to a place on the paper."""
        site, self.carried = self.carried, None
        assert site is not None
        if onto is None:
            self._graph_editor.change_to(self._editable.moved(site, place))
        elif onto != site:
            if self._editable.bond_between(site, onto) is None:
                self._graph_editor.change_to(
                    self._editable.with_bond(site, onto, self._next_weight)
                )
            bond = self._editable.bond_between(site, onto)
            assert bond is not None
            self.chosen = GraphItem(True, bond)

    def delete(self) -> None:
        item, editable = self.subject, self._editable
        if item is None:
            raise ValueError("click a site or a bond first, to choose what to delete")
        self.clear()
        without = editable.without_bond if item.is_bond else editable.without_site
        self._graph_editor.change_to(without(item.number))

    def scroll(self, notches: int) -> None:
        """Move a weight to the next round number, as far down as 0."""
        item, now = self.subject, time.monotonic()
        if item is None or not item.is_bond:
            raise ValueError("point at a bond to scroll its weight. Ctrl with the wheel zooms")
        last = self._scrolled
        if last is None or last[0] != item.number or now - last[1] > _PAUSE:
            self._gesture = object()
        self._scrolled = item.number, now
        seen = self._seen_weight(item.number)
        start = math.floor(seen / _NOTCH) if notches > 0 else math.ceil(seen / _NOTCH)
        self._weigh(item.number, max((start + notches) * _NOTCH, min(seen, Fraction(0))))

    def start_typing(self) -> str:
        """Begin typing into the subject, and return its current weight or name."""
        item = self.typed_into = self.subject
        assert item
        self._before_typing, self._gesture = self._editable, object()
        self.carried = self._scrolled = None
        if not item.is_bond:
            return self._editable.sites[item.number].name
        return EXACT.text(self._seen_weight(item.number))

    def type(self, text: str) -> None:
        """Apply the text so far. If it is no valid weight or name, restore the old one and raise."""
        item = self.typed_into
        assert item
        try:
            if item.is_bond:
                self._weigh(item.number, exact(text, "the weight"))
            else:
                self._graph_editor.change_to(
                    self._editable.renamed(item.number, text), self._gesture
                )
        except ValueError:
            self.take_back_typing()
            raise

    def take_back_typing(self) -> None:
        if self._editable != self._before_typing:
            self._graph_editor.change_to(self._before_typing, self._gesture)
            if self.typed_into and self.typed_into.is_bond:
                self._next_weight = self._editable.bonds[self.typed_into.number].weight

    def stop_typing(self) -> None:
        """End the typing and choose nothing, so that keys go to the window's shortcuts again."""
        self.typed_into = self.chosen = None

    def gains_nothing(self, item: GraphItem) -> bool:
        return item.is_bond and self._editable.bonds[item.number].weight <= 0

    def name_of(self, item: GraphItem) -> str:
        editable = self._before_typing if self.typed_into else self._editable
        sites = editable.bonds[item.number].ends if item.is_bond else (item.number,)
        names = " – ".join(one_line(editable.sites[site].name, 24) for site in sites)
        return f"bond {names}" if item.is_bond else f"site {names}"

    def _seen_weight(self, bond: int) -> Fraction:
        return self._editable.bonds[bond].weight * self._graph_editor.factor

    def _weigh(self, bond: int, seen: Fraction) -> None:
        weight = self._graph_editor.weight_for(seen)
        self._graph_editor.change_to(self._editable.weighed(bond, weight), self._gesture)
        self._next_weight = weight
