"""The exported web page, in a real browser that is offline."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

import pottsviz as pv

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not (CHROMIUM or os.environ.get("CI")), reason="needs chromium")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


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
    assert not errors and all(url.startswith(("file:", "data:")) for url in requests)


def test_keys_buttons_and_the_timeline_step_through_a_run(visit):
    page = visit(
        pv.lattice("square", 6, seed=305), (1366, 768), detail="stage", steps=(21, 22), fps=30
    )
    sentence, place = page.locator("#sentence"), page.locator("#place")
    expect(sentence).to_contain_text("u is site 20")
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
    page.keyboard.press("Space")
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
