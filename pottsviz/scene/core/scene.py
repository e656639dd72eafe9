"""A scene: all that is needed to show the same picture again."""

from dataclasses import dataclass, field

from pottsviz.scene.core.camera import Camera
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.view_options import ViewOptions


@dataclass(frozen=True)
class Scene:
    """A problem, a position in its run and the view options: what a scene file holds."""

    problem: Problem = field(default_factory=Problem)
    position: int | None = None  # None opens where a merge is about to happen
    options: ViewOptions = field(default_factory=ViewOptions)
    zoom: float = 1.0  # of the lattice
    centre: tuple[float, float] = (0.5, 0.5)
    camera: Camera = field(default_factory=Camera)  # of the solid
    from_scene_file: bool = field(default=False, compare=False)  # so Save may write over that file
    checksum: str = field(default="", compare=False)  # of that file, as it was read
