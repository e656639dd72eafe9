"""The line that says what can be done right now."""

from pottsviz.drawing.editor.paper import GraphItem
from pottsviz.model.sketch import EditableGraph
from pottsviz.ui.editor.selection import Selection

NO_GAIN = "A bond of weight 0 or less adds nothing to f, so it is never worth having."


def hint(editable: EditableGraph, selection: Selection, by_keys: bool) -> str:
    subject = selection.subject
    if selection.typed_into:
        name = selection.name_of(selection.typed_into)
        what = f"The name of {name}"
        if selection.typed_into.is_bond:
            what = f"The weight of {name}, such as 0.7 or 2/3"
        return f"{what}. Press Enter or just go on drawing; Esc keeps the old one."
    if selection.carried is not None:
        return _while_carrying(editable, selection, GraphItem(False, selection.carried), by_keys)
    if subject and selection.gains_nothing(subject):
        return f"{NO_GAIN} Type or scroll another weight, or press Delete."
    if subject and subject.is_bond:
        return f"Type or scroll the weight of {selection.name_of(subject)}. Delete removes it."
    bond_or_move = "Drag a site onto another to bond them, or onto the paper to move it."
    add = "Click on the paper to add a site."
    if by_keys:
        bond_or_move = "Enter picks it up, to bond or move it."
        add = "Enter adds a site here. The arrows move, and Shift+arrows jump to a site or a bond."
    if subject:
        edit = f"Type to rename {selection.name_of(subject)}; Delete removes it."
        if len(editable.sites) == 1 and not by_keys:
            return f"Click on the paper to add another site. {edit}"
        return f"{bond_or_move} {edit}"
    if selection.pointed and by_keys:
        return f"Enter picks up {selection.name_of(selection.pointed)}, to bond, move, rename or delete it."
    if selection.pointed:
        return f"{bond_or_move} Click to rename or delete {selection.name_of(selection.pointed)}."
    if by_keys:
        return add
    if not editable.sites:
        return f"{add} Or use the arrows and Enter."
    return f"{add} {bond_or_move}"


def _while_carrying(
    editable: EditableGraph, selection: Selection, carried: GraphItem, by_keys: bool
) -> str:
    drop, name, onto = (
        "Press Enter" if by_keys else "Let go",
        selection.name_of(carried),
        selection.pointed,
    )
    if onto is None or onto == carried:
        how = "The arrows carry it." if by_keys else "Shift leaves the grid."
        return (
            f"{drop} on another site to bond {name} to it, or on the paper to move it there. {how}"
        )
    if editable.bond_between(carried.number, onto.number) is not None:
        return f"These two have a bond already. {drop} to choose it."
    return f"{drop} to bond {name} to {selection.name_of(onto)}."
