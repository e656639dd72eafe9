import numpy as np
import pytest
from PIL import Image, ImageColor
from pypdf import PdfReader

import pottsviz as pv
from pottsviz.cli import main
from pottsviz.drawing.core.theme import LIGHT
from pottsviz.drawing.phases.sizes import palette_of

MODEL = ["--boundary", "periodic", "--w1", "1/6", "--w2", "5/6", "--seed", "3", "--view", "sizes"]


def dark_pixels_in_each_third(path):
    with Image.open(path) as image:
        pixels = np.asarray(image.convert("RGB"))
    dark = (pixels == ImageColor.getrgb(palette_of(LIGHT)[2])).all(axis=2)
    return [int(third.sum()) for third in np.array_split(dark, 3, axis=1)]


def test_three_sizes_are_a_vector_drawing_with_their_shares(tmp_path):
    graph = pv.lattice("square", 3, periodic=True, w1="1/6", w2="5/6", seed=3)
    pv.save_picture(graph, tmp_path / "a.pdf", view="sizes")
    (page,) = PdfReader(tmp_path / "a.pdf").pages
    text = "".join(page.extract_text().split())
    assert not page.images and "w1=1/6,w2=5/6" in text and "L=3," not in text
    assert text.index("61%") < text.index("49%") < text.index("26%")


@pytest.mark.slow
def test_a_sweep_goes_from_a_speck_to_a_full_plane(tmp_path):
    main(["frames", *MODEL, "--sweep", "0.98:1.02", "--frames", "2", "-o", str(tmp_path / "film")])
    hot, cold = map(dark_pixels_in_each_third, sorted((tmp_path / "film").iterdir()))
    assert hot[0] > 3 * hot[1] > 9 * hot[2]
    assert min(cold) > hot[0]


@pytest.mark.parametrize(
    ("graph", "choices", "cause"),
    [
        (pv.lattice("cubic", 3), {}, "flat lattice"),
        (pv.Graph(2, [(0, 1)], [1]), {}, "only one size"),
        (pv.lattice("square", 3), {"step": 2}, "no steps"),
    ],
)
def test_what_has_no_three_sizes_is_refused(graph, choices, cause, tmp_path):
    with pytest.raises(ValueError, match=cause):
        pv.save_picture(graph, tmp_path / "a.png", view="sizes", **choices)
    assert not list(tmp_path.iterdir())


def test_a_film_of_three_sizes_needs_a_sweep(tmp_path):
    with pytest.raises(ValueError, match="needs a sweep"):
        pv.save_frames(pv.lattice("square", 3), tmp_path / "a.gif", view="sizes")
