"""What the hand is at, and what its gestures do to the sketch. Mouse and keys work it alike."""

import math
import time
from fractions import Fraction

from pottsviz.drawing.editor.paper import Thing
from pottsviz.model.sketch import Place, Sketch
from pottsviz.model.weights import exact, exact_text
from pottsviz.scene.core.plain_text import one_line
from pottsviz.ui.editor.graph_editor import Sketcher

_NOTCH = Fraction(1, 20)  # of weight, for each of the wheel
_PAUSE = 0.8  # seconds that end a burst of scrolling


class Hand:
    """A gesture that cannot be done raises a ValueError, and changes nothing."""

    def __init__(self, sketcher: Sketcher) -> None:
        self._sketcher = sketcher
        self.pointed: Thing | None = None
        self.chosen: Thing | None = None
        self.carried: int | None = None  # the site that is being dragged
        self.typed_into: Thing | None = None
        self._before_typing = Sketch()
        self._next_weight = Fraction(1, 2)  # a new bond weighs what was last given to one
        self._gesture = object()
        self._scrolled: tuple[int, float] | None = None  # which bond, and when

    @property
    def _sketch(self) -> Sketch:
        return self._sketcher.sketch

    @property
    def subject(self) -> Thing | None:
        """What typing, scrolling and Delete act on."""
        if self.typed_into:
            return self.typed_into
        if self.pointed and self.pointed.is_bond and self.carried is None:
            return self.pointed
        return self.chosen

    def let_go(self) -> None:
        self.pointed = self.chosen = self.carried = self.typed_into = None

    def add_site(self, place: Place) -> None:
        self._sketcher.change_to(self._sketch.with_site(place))
        self.chosen = Thing(False, len(self._sketch.sites) - 1)

    def drop(self, onto: int | None, place: Place) -> None:
        """Bond the carried site to another, or move it to a place on the paper."""
        site, self.carried = self.carried, None
        assert site is not None
        if onto is None:
            self._sketcher.change_to(self._sketch.moved(site, place))
        elif onto != site:
            if self._sketch.bond_between(site, onto) is None:
                self._sketcher.change_to(self._sketch.with_bond(site, onto, self._next_weight))
            bond = self._sketch.bond_between(site, onto)
            assert bond is not None
            self.chosen = Thing(True, bond)

    def delete(self) -> None:
        thing, sketch = self.subject, self._sketch
        if thing is None:
            raise ValueError("click a site or a bond first, to choose what to delete")
        self.let_go()
        without = sketch.without_bond if thing.is_bond else sketch.without_site
        self._sketcher.change_to(without(thing.number))

    def scroll(self, notches: int) -> None:
        """Move a weight to the next round number, as far down as 0."""
        thing, now = self.subject, time.monotonic()
        if thing is None or not thing.is_bond:
            raise ValueError("point at a bond to scroll its weight. Ctrl with the wheel zooms")
        last = self._scrolled
        if last is None or last[0] != thing.number or now - last[1] > _PAUSE:
            self._gesture = object()
        self._scrolled = thing.number, now
        seen = self._seen_weight(thing.number)
        start = math.floor(seen / _NOTCH) if notches > 0 else math.ceil(seen / _NOTCH)
        self._weigh(thing.number, max((start + notches) * _NOTCH, min(seen, Fraction(0))))

    def start_typing(self) -> str:
        """Return the subject's weight or name, as it stands."""
        thing = self.typed_into = self.subject
        assert thing
        self._before_typing, self._gesture = self._sketch, object()
        self.carried = self._scrolled = None
        if not thing.is_bond:
            return self._sketch.sites[thing.number].name
        return exact_text(self._seen_weight(thing.number))

    def type(self, text: str) -> None:
        """Take the text so far. While that is no weight or name, the old one holds."""
        thing = self.typed_into
        assert thing
        try:
            if thing.is_bond:
                self._weigh(thing.number, exact(text, "the weight"))
            else:
                self._sketcher.change_to(self._sketch.renamed(thing.number, text), self._gesture)
        except ValueError:
            self.take_back_typing()
            raise

    def take_back_typing(self) -> None:
        if self._sketch != self._before_typing:
            self._sketcher.change_to(self._before_typing, self._gesture)
            if self.typed_into and self.typed_into.is_bond:
                self._next_weight = self._sketch.bonds[self.typed_into.number].weight

    def stop_typing(self) -> None:
        """Nothing stays chosen, so that the window has its keys again."""
        self.typed_into = self.chosen = None

    def gains_nothing(self, thing: Thing) -> bool:
        return thing.is_bond and self._sketch.bonds[thing.number].weight <= 0

    def name_of(self, thing: Thing) -> str:
        sketch = self._before_typing if self.typed_into else self._sketch
        sites = sketch.bonds[thing.number].ends if thing.is_bond else (thing.number,)
        names = " – ".join(one_line(sketch.sites[site].name, 24) for site in sites)
        return f"bond {names}" if thing.is_bond else f"site {names}"

    def _seen_weight(self, bond: int) -> Fraction:
        return self._sketch.bonds[bond].weight * self._sketcher.factor

    def _weigh(self, bond: int, seen: Fraction) -> None:
        weight = self._sketcher.weight_for(seen)
        self._sketcher.change_to(self._sketch.weighed(bond, weight), self._gesture)
        self._next_weight = weight
