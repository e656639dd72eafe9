"""The exported web page and MP4, in a real browser that is offline."""

import io
import unicodedata

import numpy as np
import pytest
from PIL import Image, ImageColor
from playwright.sync_api import expect
from pypdf import PdfReader
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

import pottsviz as pv
from pottsviz.drawing.core.canvas import Canvas, Stroke
from pottsviz.drawing.core.theme import LIGHT
from pottsviz.drawing.export.svg import svg_of
from pottsviz.io.export.film_file import write_film
from pottsviz.types import no_progress


@pytest.fixture
def visit(browser, tmp_path):
    requests, errors = [], []

    def opened(graph, size, touch=False, **options):
        pv.save_frames(graph, tmp_path / "run.html", **options)
        viewport = dict(zip(("width", "height"), size, strict=True))
        page = browser.new_page(viewport=viewport, offline=True, has_touch=touch, is_mobile=touch)
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto((tmp_path / "run.html").as_uri())
        expect(page.locator("#place")).to_contain_text("1 /")
        return page

    yield opened
    for context in browser.contexts:
        context.close()
    assert not errors and all(url.startswith(("file:", "data:")) for url in requests)


def test_keys_buttons_and_the_timeline_step_through_a_run(visit):
    page = visit(
        pv.lattice("square", 6, seed=305), (1366, 768), detail="stage", steps=(21, 22), fps=30
    )
    sentence, place = page.locator("#sentence"), page.locator("#place")
    expect(sentence).to_contain_text("site 20")
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    expect(page.locator("#lines .current")).to_contain_text("Cut")
    expect(page.locator("svg text", has_text="minimum cut =")).to_be_visible()
    page.click("#forward")
    expect(sentence).to_contain_text("W = {u, P, V, X}")
    page.locator("#timeline").fill("9")
    expect(place).to_have_text("10 / 12")
    page.keyboard.press("Home")
    expect(place).to_have_text("1 / 12")
    page.keyboard.press("Space")  # the timeline has the focus
    expect(place).to_have_text("12 / 12")


def test_a_phone_stacks_the_views_and_names_stay_text(visit):
    names = ["</script><script>document.title='x'</script>", "<img src=x>", "a&b $ink"]
    page = visit(
        pv.Graph(3, [(0, 1), (1, 2)], [2, 2], names=names), (390, 750), True, detail="stage"
    )
    expect(page.locator("#sentence")).to_contain_text(names[0])
    assert {*names[1:]} <= {*page.locator("svg text").all_text_contents()}
    assert page.title().startswith("PottsViz") and page.locator("img").count() == 0
    boxes = [picture.bounding_box() for picture in page.locator(".picture").all()]
    assert [(box["x"], box["width"]) for box in boxes] == [(0, 390)] * 3
    assert min(box["height"] for box in boxes) > 150
    page.tap("#forward")
    expect(page.locator("#place")).to_have_text("2 / 19")


def test_a_frame_prints_whole_on_one_page(visit):
    page = visit(pv.lattice("square", 3), (1366, 768), detail="stage", steps=(5, 5))
    texts = [*page.locator("svg text, #lines b, #sentence, #caption").all_text_contents()]
    for paper, landscape in (("A4", False), ("Letter", False), ("A4", True)):
        (printed,) = PdfReader(io.BytesIO(page.pdf(format=paper, landscape=landscape))).pages
        letters = unicodedata.normalize("NFKC", "".join(printed.extract_text().split()))
        wanted = [unicodedata.normalize("NFKC", "".join(text.split())) for text in texts]
        assert len(wanted) > 20 and not [text for text in wanted if text not in letters]


def test_faded_marks_add_up_in_an_svg_as_in_a_png(browser):
    def paint(painter):
        canvas = Canvas(painter, 90, 30, LIGHT, 16)
        with canvas.within(QRectF(0, 0, 90, 30), opacity=0.4):
            for left in (0.0, 30.0):
                canvas.curve([left + 5j, left + 60 + 5j], Stroke("#000000", 8))
            for left in (0.0, 30.0):
                canvas.rectangles(np.array([[left, 15, 60, 15]]), "#000000")

    image = QImage(90, 30, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        paint(painter)
    page = browser.new_page(viewport={"width": 90, "height": 30})
    page.set_content(f'<body style="margin:0">{svg_of((90, 30), paint)}')
    with Image.open(io.BytesIO(page.screenshot())) as shot:
        for place in ((15, 5), (45, 5), (15, 22), (45, 22)):
            assert abs(shot.getpixel(place)[0] - image.pixelColor(*place).red()) <= 2
    page.close()


def test_space_on_a_focused_button_presses_only_that_button(visit):
    page = visit(pv.lattice("square", 2), (1366, 768), fps=0.1)
    expect(page.locator("#trouble")).to_be_hidden()
    page.focus("#forward")
    page.keyboard.press("Space")
    expect(page.locator("#place")).to_have_text("2 / 5")
    expect(page.locator("#play")).to_have_text("Play")
    page.focus("#play")
    for label in ("Pause", "Play"):
        page.keyboard.press("Space")
        expect(page.locator("#play")).to_have_text(label)


@pytest.mark.parametrize(
    ("policy", "scripts"),
    [("script-src 'self'", True), ("default-src 'none'", True), ("sandbox", True), ("", False)],
)
def test_the_page_says_why_when_its_script_is_blocked(policy, scripts, browser, tmp_path):
    pv.save_frames(pv.lattice("square", 2), tmp_path / "run.html", frames=2)
    page = browser.new_page(java_script_enabled=scripts, offline=True)
    headers = {"Content-Security-Policy": policy, "Content-Type": "text/html"}
    page.route("**/*", lambda route: route.fulfill(path=tmp_path / "run.html", headers=headers))
    page.goto("http://course.invalid/run.html")
    expect(page.get_by_text("its script was not allowed to run")).to_be_in_viewport()
    if policy != "default-src 'none'":  # which forbids the page's styles too
        expect(page.get_by_text("Loading…")).to_be_hidden()


def end_of_film(browser, film, size):
    """Return the pixels that the browser shows once it has played the film."""
    holder = film.with_suffix(".html")
    holder.write_text(f'<body style="margin:0"><video src="{film.name}" muted></video>')
    page = browser.new_page(viewport={"width": size[0], "height": size[1]})
    page.goto(holder.as_uri())
    video = page.locator("video")
    if not video.evaluate("video => video.canPlayType('video/mp4; codecs=avc1.64001f')"):
        pytest.skip("this chromium cannot decode H.264")
    video.evaluate("video => { video.playbackRate = 8; }")
    video.evaluate("video => new Promise(done => { video.onended = done; video.play(); })")
    with Image.open(io.BytesIO(page.screenshot())) as shot:
        return np.asarray(shot.convert("RGB"), int)


@pytest.mark.parametrize("size", [(1280, 720), (321, 241)])  # players guess by the size
@pytest.mark.slow
def test_an_mp4_shows_the_colours_that_were_drawn(size, browser, tmp_path):
    colours = [(0, 114, 178), (230, 159, 0), (0, 158, 115), (213, 94, 0), (60, 60, 60), (255,) * 3]
    stripes = Image.fromarray(np.array([colours], np.uint8)).resize(size, Image.Resampling.NEAREST)
    write_film(tmp_path / "a.mp4", [stripes.convert("RGBA").tobytes()] * 3, size, 5, no_progress)
    row = end_of_film(browser, tmp_path / "a.mp4", size)[size[1] // 2]
    middles = [int((stripe + 0.5) * size[0] / len(colours)) for stripe in range(len(colours))]
    assert abs(row[middles] - colours).max() <= 3


@pytest.mark.slow
def test_thin_bonds_keep_their_colour_in_an_mp4(browser, tmp_path):
    graph = pv.lattice("square", 32, periodic=True)
    for name in ("a.mp4", "frames"):
        pv.save_frames(graph, tmp_path / name, view="lattice", frames=3, fps=1)
    blue = ImageColor.getrgb(LIGHT.clusters[0])
    with Image.open(tmp_path / "frames" / "frame-00003.png") as drawn:
        is_blue = (np.asarray(drawn.convert("RGB")) == blue).all(axis=2)
    shown = end_of_film(browser, tmp_path / "a.mp4", (1280, 720))
    assert abs(np.median(shown[is_blue], axis=0) - blue).max() <= 3
