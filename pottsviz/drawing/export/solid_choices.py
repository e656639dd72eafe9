"""The choices for an export of the solid, checked."""

from dataclasses import replace

from pottsviz.drawing.export.plan import ALL_VIEWS, angles_of
from pottsviz.drawing.export.spin_choices import shows_spins
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.pages import page_of, page_with
from pottsviz.scene.phases.page import PhaseOptions
from pottsviz.scene.solid.view import SOLID, check_has_solid


def with_turn(scene: Scene, view: str, turn: object) -> Scene:
    """Return the scene for a picture of the solid from one angle in degrees, if one is given."""
    if turn is None:
        return scene
    first, last = angles_of(turn)
    if first != last:
        raise ValueError("a picture has one turn: for a range, make a film, such as a .mp4")
    if view not in (SOLID.name, ALL_VIEWS):
        raise ValueError(f"a turn is for the view {SOLID.name!r}, not {view!r}")
    if shows_spins(scene, view):
        raise ValueError(f"a turn is for the view {SOLID.name!r}, not the spins")
    check_has_solid(scene.problem)
    options = replace(scene.options, solid=True)
    options = options.changing(PhaseOptions, joining_map=False, three_sizes=False)
    if SOLID not in page_of(options).variants:
        options = replace(options, page=page_with(SOLID).name)
    return replace(scene, options=options, camera=replace(scene.camera, turn=first))
