"""Each exported file is read back by a reader that is not ours."""

import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import imageio_ffmpeg
import numpy as np
import pytest
from PIL import Image, ImageColor
from pypdf import PdfReader
from reference import DATA

import pottsviz as pv
from pottsviz.cli import main
from pottsviz.drawing.core.theme import LIGHT
from pottsviz.drawing.export.headless import export_film, export_picture
from pottsviz.drawing.export.plan import VIEW_TITLES, FilmPlan
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import END
from pottsviz.types import no_progress
from pottsviz.ui.worker import Cancelled

SAMPLE = pv.lattice("square", 6, seed=305)
SVG = "{http://www.w3.org/2000/svg}"
WITHOUT_STEPS = {"diagrams": "ThesetA", "spins": "ThesetA", "unions": "ThesetA", "dual": "Result"}


def svg_texts(path):
    root = ElementTree.parse(path).getroot()
    assert not list(root.iter(f"{SVG}image")), "the drawing holds pixels"
    return [node.text for node in root.iter(f"{SVG}text")]


def share_of_colour(image, colour):
    return (np.asarray(image.convert("RGB")) == ImageColor.getrgb(colour)).all(axis=2).mean()


def test_a_png_has_the_chosen_size_and_the_largest_cluster(tmp_path):
    graph = pv.lattice("square", 128, periodic=True)
    pv.save_picture(graph, tmp_path / "a.png", view="lattice", pixels=(901, 903))
    with Image.open(tmp_path / "a.png") as image:
        assert image.size == (901, 903)
        blue, lone = (share_of_colour(image, colour) for colour in (LIGHT.clusters[0], LIGHT.lone))
    sizes = np.bincount(pv.solve(graph).labels)
    assert blue / lone == pytest.approx(sizes.max() / (sizes == 1).sum(), rel=0.03)


# The views that need a lattice of their own are in tests/drawing/phases and tests/drawing/solid.
@pytest.mark.parametrize("view", [view for view in VIEW_TITLES if view not in ("sizes", "solid")])
def test_every_view_is_a_vector_drawing_with_its_parameters(view, tmp_path):
    for name in ("a.svg", "a.pdf"):
        pv.save_picture(pv.lattice("square", 3, seed=18), tmp_path / name, view=view, step=5)
    (page,) = PdfReader(tmp_path / "a.pdf").pages
    assert not page.images and page.mediabox.width / page.mediabox.height == pytest.approx(16 / 9)
    for text in (" ".join(svg_texts(tmp_path / "a.svg")), page.extract_text()):
        assert "w1=0.2,w2=0.8" in "".join(text.split())
        assert WITHOUT_STEPS.get(view, "Step5of9") in "".join(text.split())


def test_a_large_lattice_is_vector_too(tmp_path):
    pv.save_picture(pv.lattice("square", 256), tmp_path / "a.svg", view="lattice")
    assert "clusters" in svg_texts(tmp_path / "a.svg")


def test_names_stay_text(tmp_path):
    graph = pv.Graph(
        4, [(0, 1), (1, 2), (2, 3)], [2, 2, 2], names=["<b>x</b>", "=1+1", "a&b", "bell\a!"]
    )
    pv.save_picture(graph, tmp_path / "a.svg", view="lattice")
    assert {"<b>x</b>", "=1+1", "a&b", "bell !"} <= set(svg_texts(tmp_path / "a.svg"))


def test_numbered_frames_replace_those_of_an_earlier_export(tmp_path):
    folder = tmp_path / "50% done"
    pv.save_frames(SAMPLE, folder, detail="stage", steps=(20, 21), pixels=(320, 200))
    assert len({file.read_bytes() for file in folder.iterdir()}) == 12
    (folder / "notes.txt").touch()
    pv.save_frames(SAMPLE, folder, steps=(35, 36), pixels=(320, 200))
    assert sorted(file.name for file in folder.iterdir()) == [
        *(f"frame-0000{k}.png" for k in (1, 2, 3)),
        "notes.txt",
    ]


def test_a_long_run_makes_a_short_film_even_at_an_odd_size(tmp_path, capsys):
    path = tmp_path / "run.mp4"
    assert (
        main(
            ["frames", "--size", "256", "--view", "lattice", "--pixels", "201x151", "-o", str(path)]
        )
        == 0
    )
    assert "239 of the 65,536 steps" in capsys.readouterr().err
    decode = [
        imageio_ffmpeg.get_ffmpeg_exe(),
        "-i",
        path,
        "-f",
        "rawvideo",
        "-pix_fmt",
        "gray",
        "-",
    ]
    decoded = subprocess.run(decode, capture_output=True, check=True)
    assert b"202x152" in decoded.stderr
    brightness = np.frombuffer(decoded.stdout, np.uint8).reshape(-1, 202 * 152).mean(axis=1)
    assert len(brightness) == 240 and brightness[0] > brightness[120] > brightness[-1]


def test_a_sweep_shows_the_cluster_appear(tmp_path):
    pv.save_frames(
        pv.lattice("square", 64),
        tmp_path / "a.gif",
        sweep=("0.5", "1.5"),
        frames=5,
        pixels=(640, 360),
    )
    with Image.open(tmp_path / "a.gif") as film:
        blue = [
            film.seek(frame) or share_of_colour(film, LIGHT.clusters[0])
            for frame in range(film.n_frames)
        ]
    assert len(blue) == 5 and blue[0] < 0.03 and blue[-1] > 0.3


@pytest.mark.parametrize("name", ["film.mp4", "film.gif", "frames/frame-00001.png"])
def test_a_cancel_leaves_the_earlier_export(name, tmp_path):
    earlier = tmp_path / name
    earlier.parent.mkdir(exist_ok=True)
    earlier.write_text("earlier")

    def cancel_halfway(share):
        if share > 0.5:
            raise Cancelled

    with pytest.raises(Cancelled):
        export_film(
            Scene(Problem()),
            tmp_path / name.split("/")[0],
            "lattice",
            (200, 200),
            FilmPlan(),
            cancel_halfway,
        )
    assert [file for file in tmp_path.rglob("*") if file != earlier.parent] == [earlier]
    assert earlier.read_text() == "earlier"


@pytest.mark.skipif(sys.platform != "linux", reason="uses the limits and fontconfig of Linux")
class TestOnABareServer:
    def frames(self, *arguments, limit="unlimited", **variables):
        environment = {
            name: value
            for name, value in os.environ.items()
            if name not in ("DISPLAY", "QT_QPA_PLATFORM")
        }
        command = [
            "sh",
            "-c",
            f'ulimit -f {limit}; exec "$@"',
            "sh",
            sys.executable,
            "-m",
            "pottsviz",
            "frames",
            *arguments,
        ]
        return subprocess.run(
            command, env=environment | variables, capture_output=True, text=True, timeout=120
        )

    def test_text_is_drawn_with_no_display_and_no_font(self, tmp_path):
        (tmp_path / "fonts.conf").write_text("<fontconfig></fontconfig>")
        result = self.frames(
            DATA / "scene_v1.json",
            "-o",
            tmp_path / "a.pdf",
            FONTCONFIG_FILE=str(tmp_path / "fonts.conf"),
        )
        assert result.returncode == 0
        assert "Network" in PdfReader(tmp_path / "a.pdf").pages[0].extract_text()

    @pytest.mark.parametrize("name", ["a.png", "a.mp4"])
    @pytest.mark.slow
    def test_running_out_of_space_leaves_the_earlier_file(self, name, tmp_path):
        pv.solve(SAMPLE)  # so that there is no compiled code to write
        (tmp_path / name).write_text("earlier")
        result = self.frames("-o", tmp_path / name, limit=40)
        assert result.returncode == 2 and "The earlier file is unchanged" in result.stderr
        assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("-o a.avi", ".mp4, .gif"),
        ("-o a.png --detail stage", "one picture"),
        ("-o a.html --smooth", "still frames"),
        ("-o a.gif --smooth --sweep 0:1", "no motion"),
        ("-o a.png --view diagrams", "at most 18 bonds"),
        ("-o a.gif --steps 5:99", "last step"),
        ("-o a.gif --sweep 1", "as in 0.9:1.1"),
        ("-o a.gif --pixels 5x5", "width"),
        ("-o nowhere/a.gif", "does not exist"),
    ],
)
def test_mistakes(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["frames", *arguments.split()]) == 2
    assert message in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_plots_need_no_pen_that_viewers_get_wrong(tmp_path):
    pv.save_picture(SAMPLE, tmp_path / "a.svg", view="plots")
    assert f"{len(pv.hierarchy(SAMPLE).breakpoints)} breakpoints" in " ".join(
        svg_texts(tmp_path / "a.svg")
    )
    assert "non-scaling-stroke" not in (tmp_path / "a.svg").read_text()


def test_an_ensemble_draws_its_fit(tmp_path, capsys):
    job = [
        "ensemble",
        "--sizes",
        "4,8",
        "--samples",
        "9",
        "--json",
        "--plot",
        str(tmp_path / "a.svg"),
    ]
    assert main(job) == 0
    fit = next(text for text in svg_texts(tmp_path / "a.svg") if text.startswith("fit: d = "))
    assert float(fit.split()[3]) == pytest.approx(
        json.loads(capsys.readouterr().out)["fractal_dimension"], abs=0.05
    )


def test_svg_text_names_a_generic_font_and_keeps_its_place(tmp_path):
    pv.save_picture(SAMPLE, tmp_path / "a.svg", view="network", step=21)
    texts = list(ElementTree.parse(tmp_path / "a.svg").getroot().iter(f"{SVG}text"))
    assert all(text.get("font-family").endswith(", sans-serif") for text in texts)
    assert all(float(text.get("textLength")) > 0 for text in texts if len(text.text) > 1)
    assert {text.get("text-anchor") for text in texts if text.text in ("J", "0.1")} == {"middle"}


def test_a_pdf_has_a_vector_page_for_each_frame(tmp_path):
    pv.save_frames(SAMPLE, tmp_path / "run.pdf", detail="stage", steps=(21, 21))
    pages = PdfReader(tmp_path / "run.pdf").pages
    stages = ["choose", "shrink", "build", "cut", "collect", "merge"]
    for page, stage in zip(pages, stages, strict=True):
        assert f"Step21of36({stage})" in "".join(page.extract_text().split()) and not page.images


@pytest.mark.parametrize(("options", "pages"), [("", 1), ("--step 3", 1), ("--detail site", 10)])
def test_a_pdf_stays_one_picture_unless_a_film_is_asked_for(options, pages, tmp_path):
    assert main(["frames", "--size", "3", *options.split(), "-o", str(tmp_path / "a.pdf")]) == 0
    assert len(PdfReader(tmp_path / "a.pdf").pages) == pages


def test_a_smooth_film_passes_through_the_stills(tmp_path):
    def film(name, **options):
        pv.save_frames(
            SAMPLE, tmp_path / name, view="network", steps=(21, 21), pixels=(450, 300), **options
        )
        return [file.read_bytes() for file in sorted((tmp_path / name).iterdir())]

    stills, smooth = film("stills", detail="stage"), film("smooth", smooth=True, fps=10)
    assert len(smooth) == 6 * 12 + 5 * 6 and smooth[::18] == stills
    assert len(set(smooth[2 * 18 : 3 * 18 + 1])) == 8  # the sides part in six frames


@pytest.mark.parametrize("name", ["a.mp4", "frames"])
def test_a_missing_ffmpeg_is_named(name, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("IMAGEIO_FFMPEG_EXE", str(tmp_path / "none"))
    assert main(["frames", "--size", "2", "-o", str(tmp_path / name)]) == 2
    assert "films need ffmpeg" in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_a_picture_shows_the_part_of_the_lattice_that_its_scene_does(tmp_path):
    names = [f"at{x}{y}" for y in range(4) for x in range(4)]
    grid = [(x, -y) for y in range(4) for x in range(4)]
    problem = Problem(pv.Graph(16, [(0, 1)], [1], names=names, coordinates=grid))
    for centre, corner in (((0.25, 0.25), "at00"), ((0.75, 0.25), "at30"), ((0.25, 0.75), "at03")):
        scene = Scene(problem, END, zoom=2, centre=centre)
        export_picture(scene, tmp_path / "a.svg", "lattice", (600, 600), no_progress)
        assert {*svg_texts(tmp_path / "a.svg")} & {"at00", "at30", "at03", "at33"} == {corner}
