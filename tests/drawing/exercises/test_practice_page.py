"""The practice page, in a real browser that is offline."""

import json
from io import BytesIO

import pytest
from near_misses import near_misses
from playwright.sync_api import expect
from pypdf import PdfReader
from reading import quotes
from reference import DATA

from pottsviz.cli import main
from pottsviz.scene.exercises.exercise import EVERY_W, NODE_NAMES, plain
from pottsviz.scene.exercises.generator import generate_exercises
from pottsviz.scene.exercises.marking import mark
from pottsviz.scene.exercises.questions import questions_of

TYPED = json.loads((DATA / "typed_numbers.json").read_text(encoding="utf-8"))
# Sheet 2 of seed 7, as worked out from its picture.
ANSWERS = [
    {"f(B)": "7,0"},
    {
        "u–C": ".4",
        "u–D": "2/5",
        "u–E": "0.2",
        "u–F": "1 2/5",
        "C–D": "0.6",
        "C–E": "0.8",
        "E–F": "0.2",
    },
    {"p(u)": "1.2", "p(C)": "0.9", "p(D)": "½", "p(E)": "0.6", "p(F)": "0.8", "K": "2e-1"},
    {"b": "−0.4", "cut": "4/5"},
    {"f*": "9.2"},
]


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("page") / "practice.html"
    assert main(["exercises", "--count", "8", "--seed", "7", "-o", str(path)]) == 0
    return path


@pytest.fixture
def visit(browser, file):
    requests, errors = [], []

    def opened(sheet, width=1366):
        phone = width < 600
        size = {"width": width, "height": 700}
        context = browser.new_context(viewport=size, offline=True, has_touch=phone, is_mobile=phone)
        page = context.new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(f"{file.as_uri()}#{sheet}")
        expect(page.locator("#trouble")).to_be_hidden()
        return page

    yield opened
    for context in browser.contexts:
        context.close()
    assert not errors and all(url.startswith(("file:", "data:")) for url in requests)


def answer(page, texts):
    form = page.locator("form").last
    for label, text in texts.items():
        form.get_by_role("textbox", name=label).fill(text)
    form.get_by_role("button", name="Check").click()


@pytest.mark.parametrize("width", [320, 1366])
def test_a_student_works_through_a_sheet_with_mistakes(visit, width):
    page = visit(2, width)
    for number, texts in enumerate(ANSWERS, 1):
        expect(page.locator("form")).to_have_count(number)
        assert ("The shrunk graph H" in page.locator("body").inner_text()) == (
            number > 2 and (number < 5 or width > 600)
        )
        reply = page.locator(".reply").last
        if number == 4:
            expect(page.locator("form").last).to_contain_text("The network N(H, w)")
            answer(page, texts)
            expect(reply).to_contain_text("b = 1 − 1 − 0 = 0")
            page.get_by_role("checkbox", name="F").check()
        answer(page, texts | {[*texts][-1]: "3"})
        expect(page.locator("form").last.locator(".wrong")).to_have_count(1)
        expect(reply.locator("svg")).to_be_in_viewport(ratio=0.9)
        assert page.evaluate("document.documentElement.scrollWidth") == width
        answer(page, texts)
    assert quotes(page.inner_text("#end h2"), 0, 5)
    page.click("#next")
    expect(page.locator("form")).to_have_count(1)
    page.reload()
    expect(page.locator("#sheet")).to_have_value("Sheet 3")


def test_keys_suffice_and_another_sheet_loses_nothing(visit):
    page = visit(2)
    page.get_by_label("f(B)").press_sequentially("7\n")
    page.keyboard.press("Tab")
    page.keyboard.type("0.4")
    page.select_option("#sheet", "Sheet 1")
    page.select_option("#sheet", "Sheet 2")
    expect(page.get_by_label("u–C")).to_have_value("0.4")
    for _ in range(4):
        page.get_by_role("button", name="Show the answer").press("Enter")
    expect(page.locator("#questions")).to_contain_text("F = 0.6 + 0.8 = 1.4")
    expect(page.get_by_role("checkbox", name="F")).to_be_checked()
    assert quotes(page.inner_text("#end h2"), 1, 5)
    expect(page.locator("#optimum svg")).to_be_visible()


def on_display(page):
    """Return all that the student sees of their work."""
    inputs = page.locator("input").evaluate_all(
        "all => all.map(each => [each.value, each.checked, each.readOnly, each.parentNode.className])"
    )
    return page.input_value("#sheet"), page.inner_text("#practice"), inputs


def test_a_reload_or_a_closed_tab_loses_nothing(visit, file):
    page = visit(2)
    answer(page, {"f(B)": "3"})
    answer(page, ANSWERS[0])
    answer(page, ANSWERS[1])
    page.get_by_role("button", name="Show the answer").click()
    page.get_by_role("checkbox", name="F").check()
    answer(page, {"b": "3", "cut": "3"})
    page.get_by_role("textbox", name="cut").fill("4/")
    before, context = on_display(page), page.context
    page.reload()
    assert on_display(page) == before
    page.close()
    page = context.new_page()
    page.goto(file.as_uri())
    assert on_display(page) == before
    answer(page, ANSWERS[3])
    answer(page, ANSWERS[4])
    page.reload()
    assert quotes(page.inner_text("#end h2"), 2, 5)


@pytest.mark.slow
def test_tabs_keep_in_step_and_one_sheet_starts_over(visit, file):
    page = visit(1)
    other = page.context.new_page()
    other.goto(f"{file.as_uri()}#2")
    page.get_by_label("f(B)").fill("1")
    page.select_option("#sheet", "Sheet 2")
    fresh = on_display(page)
    answer(page, ANSWERS[0])
    expect(other.locator("form")).to_have_count(2)
    page.click("#again summary")
    page.click("#again button")
    assert on_display(page) == fresh
    page.reload()
    assert on_display(page) == fresh
    page.select_option("#sheet", "Sheet 1")
    expect(page.get_by_label("f(B)")).to_have_value("1")


@pytest.mark.slow
def test_neither_another_seed_nor_damaged_storage_is_taken_for_work(visit, file, tmp_path):
    assert main(["exercises", "--count", "1", "--seed", "8", "-o", str(tmp_path / "a.html")]) == 0
    page = visit(1)
    page.get_by_label("f(B)").fill("1")
    page.goto((tmp_path / "a.html").as_uri())
    assert page.evaluate("localStorage.length")  # files share their storage
    expect(page.get_by_label("f(B)")).to_have_value("")
    for damaged in ("{", "[{}]"):
        page.evaluate(
            "text => Object.keys(localStorage).map(key => localStorage[key] = text)", damaged
        )
        page.goto(file.as_uri())
        expect(page.get_by_label("f(B)")).to_have_value("")


@pytest.mark.slow
def test_a_finished_sheet_prints_with_its_pictures(visit):
    page = visit(2)
    page.evaluate(
        "for (const _ of Array(5)) [...document.querySelectorAll('.buttons')].pop().lastChild.click()"
    )
    titles = page.locator("figcaption:visible, h2").all_inner_texts()
    printed = "".join(
        each.extract_text() for each in PdfReader(BytesIO(page.pdf(format="A4"))).pages
    )
    printed = printed.replace("ﬁ", "fi")
    assert len(titles) == 10
    assert not [each for each in titles if "".join(each.split()) not in "".join(printed.split())]


def test_the_script_reads_numbers_as_the_window_does(visit):
    page = visit(1)
    for value, texts in TYPED.items():
        read = page.evaluate("texts => texts.map(readNumber)", texts)
        assert dict(zip(texts, read, strict=True)) == dict.fromkeys(texts, json.loads(value))


def test_the_script_marks_as_the_window_does(visit):
    cases, expected = [], []
    for sheet, exercise in enumerate(generate_exercises(8, 7)):
        for index, question in enumerate(questions_of(exercise)):
            right = [plain(blank.answer) for blank in question.blanks]
            attempts = [right]
            for place, blank in enumerate(question.blanks):
                for text in ("", "x", "0", "3.3", *map(plain, blank.slips)):
                    attempts.append([*right[:place], text, *right[place + 1 :]])
            for nodes in EVERY_W if question.right_sets else EVERY_W[:1]:
                for texts in attempts:
                    cases.append([sheet, index, texts, "".join(NODE_NAMES[v] for v in nodes[1:])])
                    marks, reply, mistaken = mark(question, texts, nodes)
                    expected.append([marks, reply and reply.text, mistaken])
    script = """cases => cases.map(([sheet, index, texts, set]) => {
        const {marks, reply, mistaken} = mark(DATA.sheets[sheet].questions[index], texts, set);
        return [marks, reply && reply.text.replace(/\\u00a0/g, " ").replace(/\\u2060/g, ""), mistaken];
    })"""
    assert visit(1).evaluate(script, cases) == expected


def test_a_near_miss_is_wrong(visit):
    cases, expected = [], []
    for sheet, index, _, best, texts, wrong in near_misses(8, 7):
        cases.append([sheet, index, texts, "".join(NODE_NAMES[node] for node in best[1:])])
        expected.append([place != wrong for place in range(len(texts))])
    script = """cases => cases.map(([sheet, index, texts, set]) =>
        mark(DATA.sheets[sheet].questions[index], texts, set).marks)"""
    assert visit(1).evaluate(script, cases) == expected


def served(browser, file, policy, scripts=True):
    page = browser.new_page(java_script_enabled=scripts, offline=True)
    headers = {"Content-Security-Policy": policy, "Content-Type": "text/html"}
    page.route("**/*", lambda route: route.fulfill(path=file, headers=headers))
    page.goto("http://course.invalid/practice.html")
    return page


@pytest.mark.parametrize(
    ("policy", "scripts"),
    [("script-src 'self'", True), ("default-src 'none'", True), ("sandbox", True), ("", False)],
)
def test_the_page_says_why_when_its_script_is_blocked(policy, scripts, browser, file):
    page = served(browser, file, policy, scripts)
    expect(page.get_by_text("its script was not allowed to run")).to_be_in_viewport()
    expect(page.locator("#practice")).to_be_hidden()


def test_it_works_in_a_sandbox_that_allows_only_scripts(browser, file):
    page = served(browser, file, "sandbox allow-scripts")
    page.select_option("#sheet", "Sheet 2")
    page.get_by_label("f(B)").press_sequentially("7\n")
    expect(page.locator("form")).to_have_count(2)
    expect(page.locator("#unkept")).to_be_visible()  # as it has no storage
