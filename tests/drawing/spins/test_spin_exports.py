"""Pictures and films of the spins."""

import pytest
from pypdf import PdfReader

import pottsviz as pv
from pottsviz.cli import main

FRAMES = ["frames", "--size", "8", "--seed", "3", "--pixels", "800x450"]


def pages(path):
    return ["".join(page.extract_text().split()) for page in PdfReader(path).pages]


def test_a_picture_is_of_the_librarys_run_and_the_same_each_time(tmp_path):
    for name in ("a.png", "b.png", "a.pdf"):
        assert main([*FRAMES, "--view", "spins", "--q", "100", "-o", str(tmp_path / name)]) == 0
    assert (tmp_path / "a.png").read_bytes() == (tmp_path / "b.png").read_bytes()
    trace = pv.Simulation(pv.lattice("square", 8, seed=3), 100, seed=3).run(2000)
    (page,) = pages(tmp_path / "a.pdf")
    assert f"f={trace['f'][-1]:g},{trace['clusters'][-1]}clusters" in page
    assert "q=100" in page and "Exactoptimum" in page


def test_in_a_film_q_rises(tmp_path):
    graph = pv.lattice("square", 8)
    pv.save_frames(graph, tmp_path / "a.pdf", view="spins", q=(2, 1e12), look="bonds", frames=3)
    first, middle, last = pages(tmp_path / "a.pdf")
    assert "q=2,theIsingmodel" in first and "q=250" in middle and "q=10¹²" in last
    assert "Bondset" in last and "Settled" not in last


def test_a_q_that_is_not_whole_has_no_spins(tmp_path):
    pv.save_picture(pv.lattice("square", 4), tmp_path / "a.pdf", view="spins", q=1.5)
    assert "Bondsetq=1.5:spinsneedawholeq" in pages(tmp_path / "a.pdf")[0]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--view spins --q 0.5", "q must be a finite number from 1"),
        ("--view spins --q inf", "q must be a finite number from 1"),
        ("--view spins --q 2:nan", "q must be a finite number from 1"),
        ("--view spins --q 2:3:4", "one number, or two"),
        ("--view lattice --q 3", "for the view 'spins'"),
        ("--view spins --sweep 0.9:1.1", "a film of the spins"),
        ("--view spins --step 3", "no steps"),
    ],
)
def test_mistakes_are_named(options, words, tmp_path, capsys):
    assert main([*FRAMES, *options.split(), "-o", str(tmp_path / "a.gif")]) == 2
    assert words in capsys.readouterr().err and not list(tmp_path.iterdir())
