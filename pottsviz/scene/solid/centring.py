"""How far to shift a torus, so that its largest cluster is in the middle of the box."""

from collections.abc import Iterable

import numpy as np

from pottsviz.scene.core.camera import NO_SHIFT, Shift
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.timeline import Stage
from pottsviz.types import Points

_EVEN_BELOW = 0.08  # of its sites; a cluster with a weaker pull along an axis has no middle there
_NEAR_ENOUGH = 1 / 12  # of the box


def centring_shift(frame: Frame, kept: Shift = NO_SHIFT) -> Shift:
    """Return the shift that centres the largest cluster. Where `kept` does nearly as well, it stays.

    An open lattice is not shifted, and neither is a run, whose sites come in their order.
    """
    if not _can_shift(frame):
        return NO_SHIFT
    size, shift = frame.geometry.layers, []
    for pull, old in zip(_pulls(frame), kept, strict=True):
        best = (size - 1) / 2 - np.angle(pull) * size / (2 * np.pi)
        is_near = abs((best - old + size / 2) % size - size / 2) <= _NEAR_ENOUGH * size
        stays = is_near or abs(pull) < _EVEN_BELOW * frame.largest
        shift.append((old if stays else round(best)) % size)
    return shift[0], shift[1], shift[2]


def steady_shift(frames: Iterable[Frame], kept: Shift = NO_SHIFT) -> Shift:
    """Return one shift for all the frames of a film: that of the frame which needs it most."""
    neediest = max(frames, key=lambda frame: np.abs(_pulls(frame)).sum())
    return centring_shift(neediest, kept)


def part_way(start: Shift, end: Shift, share: float, size: int) -> Shift:
    """Return the shift at a share of the shortest way round the torus from one to another."""
    way = (np.subtract(end, start) + size // 2) % size - size // 2
    x, y, z = ((start + np.round(share * way).astype(int)) % size).tolist()
    return x, y, z


def _can_shift(frame: Frame) -> bool:
    return frame.geometry.wraps is not None and frame.stage == Stage.DONE


def _pulls(frame: Frame) -> Points:
    """Return, for x, y and z, the sum of the largest cluster's sites as points on a unit circle.

    Its angle gives the cluster's middle on the torus, and its length how compact the cluster is.
    """
    size = frame.geometry.layers
    if frame.largest == 1:
        return np.zeros(3, dtype=complex)
    members = (frame.roots == frame.sizes.argmax()).reshape(size, size, size)
    columns = members.sum(axis=0, dtype=np.int32)
    counts = [columns.sum(axis=0), columns.sum(axis=1), [np.count_nonzero(at) for at in members]]
    return np.array(counts) @ np.exp(2j * np.pi * np.arange(size) / size)
