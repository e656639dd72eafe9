"""Which cubes the solid has: one for each site of a cluster, in that cluster's colour."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pottsviz.analysis.solid.rays import padded
from pottsviz.analysis.solid.shading import running_counts
from pottsviz.scene.core.camera import Shift
from pottsviz.scene.core.colours import CLUSTER_COLOURS
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.timeline import Stage
from pottsviz.types import Floats, Ints

# A cell is 0 if it is empty, 1 + the colour of its cluster, or one of these.
IN_W = CLUSTER_COLOURS + 1
TIED = IN_W + 1
LIT = TIED  # added to the cells of the cluster under the pointer


def site_of_u(frame: Frame) -> int | None:
    """Return the site that is being added, or None at the result."""
    return frame.step.site if frame.step and frame.stage != Stage.DONE else None


def slice_height(frame: Frame, shift: Shift) -> int:
    """Return how high in the box the slice is, from 0: the chosen one, that of u, or the middle."""
    size, layer = frame.geometry.layers, frame.options.layer
    if layer is None and (u := site_of_u(frame)) is not None:
        layer = frame.geometry.layer_of(u)
    return (size - 1) // 2 if layer is None else (min(layer, size - 1) + shift[2]) % size


@dataclass(frozen=True, eq=False)
class Cubes:
    """The cubes of one frame, in a box within which the lattice is shifted."""

    frame: Frame
    shift: Shift

    @property
    def size(self) -> int:
        return self.frame.geometry.layers

    @property
    def height(self) -> int:
        """The number of layers that are shown."""
        cut_open = self.frame.options.cut_open
        return slice_height(self.frame, self.shift) + 1 if cut_open else self.size

    @cached_property
    def cells(self) -> Ints:
        """The box as the ray caster takes it."""
        frame = self.frame
        # Multiplying bytes is several times as quick as choosing by a mask.
        of_roots = (frame.root_colours.astype(np.uint8) + np.uint8(1)) * (frame.sizes > 1)
        cells = of_roots.take(frame.roots)
        if frame.collected is not None and frame.step:
            # The largest member keeps its colour, so that one sees what is joining it.
            joining = frame.roots != frame.step.after[frame.step.site]
            cells[frame.collected & joining] = IN_W
        if frame.tied_bonds is not None:
            cells[frame.graph.bonds[frame.tied_bonds]] = TIED
        if frame.options.largest_alone:
            cells *= frame.roots == frame.sizes.argmax()
        return self._boxed(cells)

    @cached_property
    def counts(self) -> Ints:
        return running_counts(self.cells)

    def with_cluster_lit(self, root: int) -> Ints:
        """Return the cells, with LIT added to those of one cluster."""
        members = self._boxed(self.frame.roots == root) * (self.cells > 0)
        return self.cells + members * np.uint8(LIT)

    def sites_at(self, cells: Ints) -> Ints:
        """Return the site that is at each row (x, y, z) of the box."""
        x, y, z = ((cells - self.shift) % self.size).T
        return (z * self.size + y) * self.size + x

    def middle_of(self, site: int) -> Floats:
        """Return the (x, y, z) of the middle of a site's cell."""
        return (self.frame.geometry.positions[site] + self.shift) % self.size + 0.5

    def _boxed(self, of_sites: Ints) -> Ints:
        cells = np.roll(of_sites.reshape((self.size,) * 3), self.shift, axis=(2, 1, 0))
        cells[self.height :] = 0
        return padded(cells)
