import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

import pottsviz as pv
from pottsviz.cli import main

CUBE = pv.lattice("cubic", 8, w1="0.04", w2="0.68", seed=2, periodic=True)
MODEL = "--lattice cubic --size 8 --w1 0.04 --w2 0.68 --seed 2 --boundary periodic --pixels 300x300"


def frames(output, options):
    return main(["frames", *MODEL.split(), *options.split(), "-o", str(output)])


def pixels_of(path):
    with Image.open(path) as image:
        return np.asarray(image.convert("RGB")).astype(int)


def film(folder):
    return [pixels_of(path) for path in sorted(folder.iterdir())]


def coloured(pixels):
    return np.count_nonzero(np.ptp(pixels, axis=2) > 60)


def test_a_whole_turn_is_made_of_the_pictures_at_each_angle(tmp_path):
    assert frames(tmp_path / "film", "--view solid --turn 0:360 --frames 4") == 0
    pv.save_picture(CUBE, tmp_path / "a.png", view="solid", turn=270, pixels=(300, 300))
    shots = film(tmp_path / "film")
    assert np.array_equal(shots[3], pixels_of(tmp_path / "a.png"))
    assert len({shot.tobytes() for shot in shots}) == 4


def test_a_part_of_a_turn_ends_at_its_last_angle(tmp_path):
    pv.save_frames(
        CUBE, tmp_path / "film", view="solid", turn=(0, -40), frames=2, pixels=(300, 300)
    )
    assert frames(tmp_path / "a.png", "--view solid --turn -40") == 0
    assert np.array_equal(film(tmp_path / "film")[1], pixels_of(tmp_path / "a.png"))


def test_a_whole_turn_loops_with_no_pause(tmp_path):
    assert frames(tmp_path / "a.gif", "--view solid --turn 0:360 --frames 3 --fps 10") == 0
    with Image.open(tmp_path / "a.gif") as image:
        image.seek(2)
        assert image.info["duration"] == 100


@pytest.mark.parametrize("options", ["--sweep 0.4:0.9 --turn 10:50", "--detail site --turn 30"])
def test_a_sweep_and_a_run_fill_the_box(options, tmp_path):
    assert frames(tmp_path / "film", f"--view solid --frames 3 {options}") == 0
    first, *_, last = map(coloured, film(tmp_path / "film"))
    assert first < 50 and last > 10_000


@pytest.mark.parametrize(
    ("options", "title"),
    [
        ("--view solid --step 400", "Solid"),
        ("--turn 10", "Solid"),
        ("--sweep 0.6:0.7 --frames 2", "Solid"),
        ("--view lattice --sweep 0.6:0.7 --frames 2", "Lattice"),
        ("--step 400", "Lattice"),
    ],
)
def test_the_view_and_the_page_choose_between_solid_and_slice(options, title, tmp_path):
    assert frames(tmp_path / "a.pdf", options) == 0
    page = PdfReader(tmp_path / "a.pdf").pages[-1]
    text = "".join(page.extract_text().split())
    assert [each for each in ("Solid", "Lattice") if each in text] == [title] and "seed2" in text
    assert title != "Solid" or page.images


@pytest.mark.parametrize(
    ("graph", "choices", "cause"),
    [
        (pv.lattice("square", 3), {"view": "solid"}, "needs a cubic lattice, and this is a square"),
        (pv.lattice("square", 3), {"turn": 30}, "needs a cubic lattice"),
        (pv.Graph(2, [(0, 1)], [1]), {"view": "solid"}, "needs a cubic lattice"),
        (CUBE, {"view": "lattice", "turn": 30}, "for the view 'solid'"),
        (CUBE, {"view": "spins", "turn": 30}, "for the view 'solid'"),
        (CUBE, {"q": 3, "turn": 30}, "for the view 'solid'"),
        (CUBE, {"view": "solid", "turn": "left"}, "the turn"),
        (CUBE, {"view": "solid", "turn": float("nan")}, "the turn"),
        (CUBE, {"view": "solid", "turn": "1e400"}, "the turn"),
        (CUBE, {"view": "solid", "turn": (1, 2, 3)}, "two numbers"),
    ],
)
def test_what_cannot_be_turned_is_refused(graph, choices, cause, tmp_path):
    for save, name in ((pv.save_picture, "a.png"), (pv.save_frames, "a.gif")):
        with pytest.raises(ValueError, match=cause):
            save(graph, tmp_path / name, **choices)
    assert not list(tmp_path.iterdir())


def test_a_picture_takes_no_range_of_turns(tmp_path, capsys):
    assert frames(tmp_path / "a.png", "--view solid --turn 0:360") == 2
    assert "one picture" in capsys.readouterr().err
    with pytest.raises(ValueError, match="one turn"):
        pv.save_picture(CUBE, tmp_path / "a.png", view="solid", turn=(0, 360))
