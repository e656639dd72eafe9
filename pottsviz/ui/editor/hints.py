"""The line that says what can be done right now."""

from pottsviz.drawing.editor.paper import Thing
from pottsviz.model.sketch import Sketch
from pottsviz.ui.editor.selection import Hand

NO_GAIN = "A bond of weight 0 or less adds nothing to f, so it is never worth having."


def hint(sketch: Sketch, hand: Hand, by_keys: bool) -> str:
    subject = hand.subject
    if hand.typed_into:
        name = hand.name_of(hand.typed_into)
        what = f"The name of {name}"
        if hand.typed_into.is_bond:
            what = f"The weight of {name}, such as 0.7 or 2/3"
        return f"{what}. Press Enter or just go on drawing; Esc keeps the old one."
    if hand.carried is not None:
        return _while_carrying(sketch, hand, Thing(False, hand.carried), by_keys)
    if subject and hand.gains_nothing(subject):
        return f"{NO_GAIN} Type or scroll another weight, or press Delete."
    if subject and subject.is_bond:
        return f"Type or scroll the weight of {hand.name_of(subject)}. Delete removes it."
    bond_or_move = "Drag a site onto another to bond them, or onto the paper to move it."
    add = "Click on the paper to add a site."
    if by_keys:
        bond_or_move = "Enter picks it up, to bond or move it."
        add = "Enter adds a site here. The arrows move, and Shift+arrows jump to a site or a bond."
    if subject:
        edit = f"Type to rename {hand.name_of(subject)}; Delete removes it."
        if len(sketch.sites) == 1 and not by_keys:
            return f"Click on the paper to add another site. {edit}"
        return f"{bond_or_move} {edit}"
    if hand.pointed and by_keys:
        return f"Enter picks up {hand.name_of(hand.pointed)}, to bond, move, rename or delete it."
    if hand.pointed:
        return f"{bond_or_move} Click to rename or delete {hand.name_of(hand.pointed)}."
    if by_keys:
        return add
    if not sketch.sites:
        return f"{add} Or use the arrows and Enter."
    return f"{add} {bond_or_move}"


def _while_carrying(sketch: Sketch, hand: Hand, carried: Thing, by_keys: bool) -> str:
    drop, name, onto = "Press Enter" if by_keys else "Let go", hand.name_of(carried), hand.pointed
    if onto is None or onto == carried:
        how = "The arrows carry it." if by_keys else "Shift leaves the grid."
        return (
            f"{drop} on another site to bond {name} to it, or on the paper to move it there. {how}"
        )
    if sketch.bond_between(carried.number, onto.number) is not None:
        return f"These two have a bond already. {drop} to choose it."
    return f"{drop} to bond {name} to {hand.name_of(onto)}."
