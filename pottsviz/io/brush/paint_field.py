"""The paint of a lattice as text: a byte for each bond, compressed by zlib, in base 64."""

import base64
import zlib

import numpy as np

from pottsviz.io.core.fields import expect
from pottsviz.model.graph import Graph
from pottsviz.model.lattices import count_bonds
from pottsviz.model.paint import Coat, Paint, paint_of
from pottsviz.model.recipe import Recipe

_SLACK = 100  # characters; the text of a few bonds is mostly zlib's own


def paint_to_text(paint: Paint) -> str:
    if not paint:
        return ""
    return base64.b64encode(zlib.compress(paint.coats.tobytes())).decode("ascii")


def paint_from_text(value: object, source: Recipe | Graph) -> Paint:
    """Read the paint from its text. It never unpacks more bytes than the lattice has bonds."""
    text = expect(value, str, "the paint")
    if not text:
        return Paint()
    if not isinstance(source, Recipe):
        raise ValueError("only a lattice can be painted, and this scene has a graph")
    n_bonds = count_bonds(source)
    too_large = ValueError(
        f"the paint is for a larger lattice than this one, which has {n_bonds:,} bonds"
    )
    if len(text) > 2 * n_bonds + _SLACK:
        raise too_large
    unpacker = zlib.decompressobj()
    try:
        content = unpacker.decompress(base64.b64decode(text, validate=True), n_bonds + 1)
    except (ValueError, zlib.error):
        raise ValueError("the paint is damaged: it is not zlib data in base 64") from None
    if len(content) > n_bonds:
        raise too_large
    if not unpacker.eof or unpacker.unused_data:
        raise ValueError("the paint is damaged: its end is missing, or something follows it")
    if len(content) < n_bonds:
        raise ValueError(
            f"the paint is for {len(content):,} bonds, but this lattice has {n_bonds:,}"
        )
    coats = np.frombuffer(content, np.uint8)
    if coats.max(initial=0) > max(Coat):
        raise ValueError(
            f"the paint is damaged: a bond has {coats.max()}, "
            "which is not 0 (unpainted), 1 (weak) or 2 (strong)"
        )
    return paint_of(coats)
