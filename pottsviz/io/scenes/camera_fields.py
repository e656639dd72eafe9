"""The fields of a scene's view that say from where the solid is seen."""

from dataclasses import fields
from typing import Any

from pottsviz.io.core.fields import expect, real
from pottsviz.model.weights import whole_number
from pottsviz.scene.core.camera import STEEPEST, WIDEST_TURN, Camera

CAMERA_FIELDS = [each.name for each in fields(Camera)]


def camera_of(view: dict[str, Any]) -> Camera:
    """Return the camera that a view describes, after checking it. Any field may be left out."""
    usual = Camera()
    shift = expect(view.get("shift", list(usual.shift)), list, "the shift")
    if len(shift) != 3:
        raise ValueError("the shift must be three numbers of sites, [x, y, z]")
    x, y, z = (whole_number(each, "the shift", 0, 2**31) for each in shift)
    return Camera(
        real(view.get("turn", usual.turn), "the turn", -WIDEST_TURN, WIDEST_TURN),
        real(view.get("tilt", usual.tilt), "the tilt", -STEEPEST, STEEPEST),
        (x, y, z),
    )
