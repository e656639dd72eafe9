"""The main path, its side trips, the student's progress, and a page's replies."""

import itertools
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from reference import BUILT_IN_LESSONS, RELEASED_LESSONS

import pottsviz as pv
from pottsviz.analysis.proofs.unions import four_sets
from pottsviz.io.lessons import course
from pottsviz.io.lessons.lesson_file import read_lesson
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.lessons.pipes import UNLIMITED
from pottsviz.scene.phases.sizes import IN_THE_LARGEST, solve_three_sizes
from pottsviz.scene.proofs.unions_page import sets_of
from pottsviz.scene.run import run_of
from pottsviz.scene.steps.page import Prediction
from pottsviz.ui.common.settings import settings
from pottsviz.ui.lessons import course_progress as progress
from pottsviz.ui.lessons.pipes_view import PipesView

PLAIN = 'text = "Some text"'
OFFERING = """text = "Step [[step]]"
scene.step = 3
task = "Go on."
goal = ["step = 4"]
answer.step = 4
outcome = "There."
side_trips = ["near"]"""


def write(path, *pages):
    header = f'format = "pottsviz-lesson"\nversion = 3\ntitle = "{path.stem}"\n'
    path.write_text(header + "".join(f"[[pages]]\n{page}\n" for page in pages), encoding="utf-8")
    return path


@pytest.fixture
def lesson_runner(app, tmp_path, monkeypatch):
    """The lesson runner, on a little course."""
    (tmp_path / "side-trips").mkdir()
    write(tmp_path / "1-one.toml", PLAIN, PLAIN)
    write(tmp_path / "2-two.toml", OFFERING, PLAIN, PLAIN)
    write(tmp_path / "side-trips" / "near.toml", PLAIN, PLAIN + '\nside_trips = ["far"]')
    write(tmp_path / "side-trips" / "far.toml", PLAIN)
    monkeypatch.setattr(course, "FOLDER", tmp_path)
    cards = {name: course.Card("Why?", 1, "lattice") for name in course.main_path()}
    monkeypatch.setattr(course, "cards", lambda: cards)
    return app.window.lesson_runner


def shown(app):
    panel = app.window.lesson
    return f"{panel.title.text()} {panel.place.text()}" if panel.isVisible() else None


def ticked(app):
    """The lessons and side trips that the home of the course marks as done."""
    app.press("6")
    home = app.window.pages["course"]
    return [
        *(name for name, card in home.cards.items() if card.status.text() == "✓"),
        *(name for name, button in home.side_trips.items() if button.text().endswith("✓")),
    ]


def take_side_trip(app):
    (offer,) = app.window.lesson.side_trips.buttons.values()
    assert offer.isVisible()
    app.click(offer)
    app.settle()


def test_the_main_path_is_counted_and_walked_as_a_whole(app, lesson_runner):
    seen = []
    for key in ["L", "N", "N", "Shift+N", "N", "N", "N", "N", "Esc L"]:
        app.press(*key.split())
        seen.append(shown(app))
    one, two = ["1-one 1/5", "1-one 2/5"], ["2-two 3/5", "2-two 4/5", "2-two 5/5"]
    assert seen == [*one, two[0], one[1], *two, None, one[0]]


def test_progress_is_remembered(app, lesson_runner):
    app.press("L", "N", "N", "N")
    lesson_runner.close()
    app.press("L")
    assert shown(app) == "2-two 4/5"
    assert ticked(app) == ["1-one"]
    home = app.window.pages["course"]
    assert home.cards["2-two"].status.text() == "page 4 of 5" and "lesson 2" in home.go_on.text()
    for way in (home.go_on, home.cards["2-two"]):
        app.click(way)
        assert shown(app) == "2-two 4/5"
        app.click(app.window.lesson.leave)
        assert home.isVisible()


@pytest.mark.parametrize("way", ["N N", "Shift+N", "L", "Close"])
def test_a_side_trip_leads_back_to_the_page_as_it_was_left(app, lesson_runner, way):
    app.press("L", "N", "N", "Shift+Right")
    take_side_trip(app)
    assert shown(app) == "Side trip: near 1/2" and not app.window.lesson.side_trips.isVisible()
    if way == "Close":
        app.click(app.window.lesson.leave)
        app.settle()
    else:
        app.press(*way.split())
    assert shown(app) == "2-two 3/5" and app.frame.sites_added == 4
    assert (lesson_runner.words.text, lesson_runner.words.outcome) == ("Step 4", "There.")
    assert ticked(app) == ["1-one", *["near"] * (way == "N N")]
    app.press("L")
    assert shown(app) == "2-two 3/5"


def test_a_side_trip_may_offer_another(app, lesson_runner):
    app.press("L", "N", "N")
    take_side_trip(app)
    app.press("N")
    take_side_trip(app)
    assert shown(app) == "Side trip: far 1/1"
    app.press("N")
    assert shown(app) == "Side trip: near 2/2"
    app.press("N")
    assert shown(app) == "2-two 3/5"


def test_a_side_trip_that_was_broken_off_is_taken_up_again(app, lesson_runner):
    app.press("L", "N", "N")
    take_side_trip(app)
    app.press("N")
    lesson_runner.close()  # as by quitting, or by opening a graph
    app.press("L")
    assert shown(app) == "Side trip: near 2/2"
    app.press("N")
    assert shown(app) == "2-two 3/5"


def test_a_side_trip_from_the_home_leaves_the_place_on_the_main_path_alone(app, lesson_runner):
    app.press("L", "N")
    app.press("6")
    app.click(app.window.pages["course"].side_trips["far"])
    app.press("N")
    assert shown(app) is None
    app.press("L")
    assert shown(app) == "1-one 2/5"


@pytest.mark.parametrize(
    ("old", "lesson", "page"),
    [
        ("02-dominant 1", "2-bond-sets", 3),
        ("04-shrinking 0", "3-merging", 2),
        ("05-flows 9", "4-flows", 1),
        ("08-ties 1", "ties", 1),
        ("10-finale 3", "exponents", 0),
        (" 0", "1-spins", 0),
    ],
)
def test_a_place_in_the_released_lessons_leads_to_its_subject(app, old, lesson, page):
    settings().setValue("lessons/place", old)
    lesson_runner = app.window.lesson_runner
    app.press("L")
    assert (lesson_runner.lesson.path.stem, lesson_runner.number) == (lesson, page)
    app.press("N")
    after = lesson_runner.lesson.path.stem, lesson_runner.number
    lesson_runner.close()
    app.press("L")
    assert (lesson_runner.lesson.path.stem, lesson_runner.number) == after != (lesson, page)


def test_every_released_page_has_a_place_in_the_course(app):
    assert len(RELEASED_LESSONS) == 10
    for path in RELEASED_LESSONS:
        for number in range(len(read_lesson(path).pages)):
            settings().setValue("lessons/place", f"{path.stem} {number}")
            place = progress.place()
            assert place.page < len(read_lesson(course.main_path()[place.lesson]).pages)
            assert place.side_trip in ("", *course.side_trips())


def test_a_lesson_is_ticked_when_all_that_it_covers_were(app):
    ticked = []
    for path in RELEASED_LESSONS:
        settings().setValue(f"lessons/done/{path.stem}", True)
        done = {each.stem for each in BUILT_IN_LESSONS if progress.is_done(each.stem)}
        ticked.append(done.difference(*ticked))
    assert [" ".join(sorted(names)) for names in ticked] == [
        *("", "2-bond-sets", "", "3-merging", "4-flows", "5-network", "push-relabel", "ties", ""),
        "6-finale exponents phases",
    ]


def test_the_first_reply_that_holds_is_shown_in_view_until_the_goal_is_reached(app, tmp_path):
    page = f"""views = ["shrunk"]
text = "{"A long text. " * 200}"
scene = {{ model = {{ size = 6, seed = 305 }}, step = 21, stage = "shrink", view.predict = true }}
task = "Make it pay."
goal = ["guess_b < 0"]
answer.view.guess = [6, 18, 19]
outcome = "It pays."
replies = [
  {{ when = ["guess_size = 2"], say = "No [[dimension]] is known here." }},
  {{ when = ["guess_b > 0", "guess_size = 2"], say = "Only [[guess_size]] nodes." }},
  {{ when = ["guess_size > 1"], say = "Now [[guess_size]]." }},
]"""
    app.window.lesson_runner.start(read_lesson(write(tmp_path / "mine.toml", page)))
    app.settle()
    browser = app.window.lesson.text

    def last_line_after(*guess):
        app.state.inputs.change_page_options(Prediction, guess=guess)
        app.qtbot.wait(20)
        block = browser.document().lastBlock()
        tinted = block.blockFormat().background().style() != Qt.BrushStyle.NoBrush
        return block.text(), tinted

    assert last_line_after() == ("Your turn. Make it pay.", False)
    assert browser.verticalScrollBar().value() == 0
    assert last_line_after(18) == ("↳ Only 2 nodes.", True)
    assert browser.textCursor().atEnd() and browser.viewport().rect().contains(browser.cursorRect())
    assert last_line_after(6, 18) == ("↳ Now 3.", True)
    assert last_line_after(6, 18, 19) == ("✓ Done. It pays.", False)


def main_pages():
    return [page for path in course.main_path().values() for page in read_lesson(path).pages]


def test_the_main_path_has_at_most_20_pages_and_leads_to_practise(app):
    assert len(main_pages()) <= 20
    finale = read_lesson(course.main_path()["6-finale"])
    app.window.lesson_runner.start(finale, len(finale.pages) - 1)
    app.click(app.window.lesson.next)
    assert app.window.pages["practice"].isVisible() and app.window.lesson_runner.lesson is None


def test_every_side_trip_is_offered_on_the_main_path():
    offered = {path.stem for page in main_pages() for path in page.side_trips}
    assert offered == set(course.side_trips())


def network_of(page):
    """The pipes that the solver lays for the graph of a page, and the side of s of its cut."""
    frame = run_of(page.scene.problem).frame(page.scene.position, ViewOptions())
    network, names = frame.network, [*frame.nodes.names, "s", "t"]
    arcs = {(names[arc.tail], names[arc.head]): arc.capacity or UNLIMITED for arc in network.arcs()}
    merging = {names[node] for node in np.flatnonzero(frame.step.merging)}
    return arcs, {"s", *merging}, network.cut_capacity(frame.step.merging)


def test_the_pipes_of_the_lesson_are_the_very_network_of_its_graphs():
    _, bill, below_1, above_1, by_hand = read_lesson(course.main_path()["5-network"]).pages
    for page, with_graph in ((below_1, bill), (above_1, above_1)):
        assert (page.pipes.capacities, page.answer_pipes.side, page.answer_pipes.cut) == network_of(
            with_graph
        )
    done = by_hand.answer_pipes
    assert (by_hand.pipes.capacities, done.reached, done.arrived) == network_of(above_1)
    assert done.is_finished and done.arrived != 1


def test_no_lesson_shows_a_minimum_cut_of_exactly_1():
    cuts = set()
    for path in BUILT_IN_LESSONS:
        for page in read_lesson(path).pages:
            if {view.name for view in page.views} & {"network", "flow", "cut"}:
                frame = run_of(page.scene.problem).frame(page.scene.position, ViewOptions())
                cuts.add(frame.network.cut_capacity(frame.step.merging))
            if page.answer_pipes and page.answer_pipes.side:
                cuts.add(page.answer_pipes.cut)
    assert len(cuts) >= 3 and 1 not in cuts


def open_page(app, lesson, title):
    lesson_runner, lesson = app.window.lesson_runner, read_lesson(course.main_path()[lesson])
    lesson_runner.start(lesson, [page.title for page in lesson.pages].index(title))
    app.settle()
    app.wait(lambda: lesson_runner.words.text)
    return lesson_runner


def test_the_terms_of_two_bonds_add_up_to_the_sum_over_all_spins(app):
    lesson_runner = open_page(app, "2-bond-sets", "Two bonds")
    view = app.window.pages["terms"]
    states = itertools.product(range(4), repeat=3)
    z = sum((1 + 2 * (a == b)) * (1 + 8 * (b == c)) for a, b, c in states)
    assert f"Z = 64 + 32 + 128 + 64 = {z}" in app.texts(view)
    app.click(view, app.find(view, "click to choose it") + QPoint(0, 2 * 110))
    assert lesson_runner.words.outcome and not app.window.banner.isVisible()


def test_the_hints_for_a_merge_hold_for_every_set(app):
    open_page(app, "3-merging", "Which merge pays?")
    shrunk, paying = app.frame.step.shrunk, []
    for others in itertools.product([False, True], repeat=len(shrunk.roots) - 1):
        members = np.array([True, *others])
        if shrunk.b(members) < 0:
            paying.append((shrunk.b(members), members.sum()))
    assert min(paying)[1] == min(size for _, size in paying) == 4


@pytest.mark.parametrize(("number", "k"), [(2, 0), (3, Fraction(1, 10))])
def test_every_cut_of_the_lesson_costs_its_bill_and_k(number, k):
    page = read_lesson(course.main_path()["5-network"]).pages[number]
    frame = run_of(page.scene.problem).frame(page.scene.position, ViewOptions())
    names, costs = np.array(frame.nodes.names), []
    for chosen in itertools.product([False, True], repeat=len(names)):
        if "u" in (members := names[list(chosen)].tolist()):
            costs.append(replace(page.pipes, side=frozenset({"s", *members})).cut)
            assert costs[-1] == frame.network.shrunk.b(np.array(chosen)) + 1 + k
    assert costs.count(page.answer_pipes.cut) == 1


def test_a_long_sum_of_cut_pipes_fits_and_empty_pipes_say_only_their_capacity(app):
    open_page(app, "5-network", "Each line becomes a pipe").show_answer()
    app.settle()
    (view,) = (each for each in app.window.findChildren(PipesView) if each.isVisible())
    assert "0.4" in app.texts(view) and "Flow" not in app.text(view)
    assert all(0 <= box.left() <= box.right() <= view.width() for box, _ in view.canvas.text_places)


@pytest.mark.slow
def test_a_stuck_run_is_not_done(app):
    lesson_runner = open_page(app, "1-spins", "More spin values, and the weight w")
    lesson_runner.show_answer()
    app.wait(lambda: lesson_runner.words.outcome)
    app.window.pages["spins"].simulator.set_q(1e30)
    app.wait(lambda: "Come back" in lesson_runner.words.reply and not lesson_runner.words.outcome)
    open_page(app, "1-spins", "One shape wins")
    app.click(app.window.pages["spins"].controls.jump)
    app.wait(lambda: "not found" in lesson_runner.words.reply)
    app.wait(lambda: lesson_runner.facts(app.state.screen.frame)["stuck"])
    assert lesson_runner.words.outcome is None


@pytest.mark.parametrize(
    ("saved", "title"),
    [
        ("1-spins 2", "One shape wins"),
        ("2-bond-sets 1", "The winner takes all"),
        ("3-merging 1", "Add one site at a time"),
        ("5-network 0", "Share out the edges"),
        ("5-network 1", "Each line becomes a pipe"),
        ("5-network 2", "Let the water choose"),
        ("6-finale 1", "Does the energy jump?"),
    ],
)
def test_a_place_in_the_course_of_16_pages_leads_to_its_subject(app, saved, title):
    settings().setValue("course/place", saved)
    for _ in range(2):  # the second time, from where today's version has stored it
        app.window.lesson_runner.resume()
        assert app.window.lesson_runner.page.title == title
        app.window.lesson_runner.close()


def test_a_goal_that_the_slider_only_passes_through_is_not_reached(app):
    lesson_runner = open_page(app, "6-finale", "Why it is at 1")
    for places, is_done in ((["1", "0.9"], False), (["1"], True)):
        app.state.pointer.set_dragging(True)
        for place in places:
            app.window.slider.type_in(place)
            app.settle()
        app.state.pointer.set_dragging(False)
        assert (lesson_runner.words.outcome is not None) == is_done


def test_the_old_optimum_helps_every_rival_and_the_task_names_the_best_score(app):
    lesson_runner = open_page(app, "3-merging", "Add one site at a time")
    graph, old, scores = app.frame.graph, sets_of(app.frame).b, []
    for rival in itertools.product([False, True], repeat=len(graph.bonds)):
        sets = four_sets(graph, np.array(rival), old.bonds)
        assert 0 <= sets.intersection.change_to(sets.b).gain <= sets.a.change_to(sets.union).gain
        scores.append(sets.a.value)
    assert f"score, {float(max(scores)):g}." in lesson_runner.words.task


def test_the_halves_alone_add_up_to_the_weight_inside(app):
    open_page(app, "5-network", "Share out the edges")
    view = app.window.pages["bill"].halves
    assert {"0.8 + 0.9 = 1.7", "0.4 + 0.4 + 0.1 = 0.9", "1.7 − 0.9 = 0.8"} <= set(app.texts(view))
    app.click(view, app.find(view, "node C"))
    assert "2.6 − 0.2 = 2.4" in app.texts(view)
    open_page(app, "5-network", "Write the merge as a bill")
    assert "they give back" not in app.texts(view)


def test_a_click_on_a_line_of_the_bill_leaves_its_node_in(app):
    lesson_runner = open_page(app, "5-network", "Write the merge as a bill")
    view = app.window.pages["bill"].bill
    app.click(view, app.find(view, "E joins"))
    assert lesson_runner.facts(app.frame)["guess_size"] == 2


@pytest.mark.parametrize(
    ("version", "controls", "is_offered"),
    [(3, ["slider"], True), (4, ["slider"], False), (4, ["slider", "critical"], True)],
)
def test_a_lesson_may_leave_the_transition_to_be_found(
    app, tmp_path, version, controls, is_offered
):
    path = write(tmp_path / "mine.toml", f'views = ["lattice"]\ncontrols = {controls}')
    path.write_text(path.read_text().replace("version = 3", f"version = {version}"))
    app.window.lesson_runner.start(read_lesson(path))
    app.settle()
    assert app.window.slider_bar.transition.isVisible() == is_offered


@pytest.mark.parametrize("edge", ["0.998", "1"])
def test_the_cluster_is_large_and_has_large_holes_wherever_the_transition_counts_as_found(edge):
    page = read_lesson(course.main_path()["6-finale"]).pages[0]
    assert any(condition.text.endswith(edge) for condition in page.goal)
    sizes = solve_three_sizes(replace(page.answer.problem, scale=Fraction(edge)))
    shares = [optimum.share for optimum in sizes.optima]
    assert 0.7 > shares[0] > shares[1] > shares[2] > 0.25
    for optimum in sizes.optima:
        is_dark = optimum.kinds == IN_THE_LARGEST
        assert is_dark.any(axis=0).all() and is_dark.any(axis=1).all()


def test_the_holes_of_the_fractal_are_poorer_in_strong_bonds():
    recipe = read_lesson(course.main_path()["6-finale"]).pages[0].answer.problem.recipe
    graph = pv.lattice("square", 512, periodic=True, w1=recipe.w1, w2=recipe.w2, seed=recipe.seed)
    labels = pv.solve(graph).labels
    ends_inside = (labels == np.bincount(labels).argmax())[graph.bonds].sum(axis=1)
    is_strong = graph.weights == graph.weights.max()
    assert is_strong[ends_inside == 0].mean() < 0.48 < 0.6 < is_strong[ends_inside == 2].mean()


def test_the_swap_at_a_crossing_is_left_to_the_side_trip(app):
    open_page(app, "6-finale", "Why it is at 1")
    view = app.window.pages["duality"]
    view.point_at(QPointF(app.find(view, "a bond and its dual")))
    assert "gain" not in app.texts(view)
    take_side_trip(app)
    view.point_at(QPointF(app.find(view, "a bond and its dual")))
    assert "gain" in app.texts(view)


def test_a_lesson_that_is_closed_after_its_last_task_is_ticked(app):
    open_page(app, "4-flows", "Find the bottleneck")
    app.click(app.window.lesson.answer)
    app.wait(lambda: app.window.lesson_runner.words.outcome)
    app.click(app.window.lesson.leave)
    assert ticked(app) == ["4-flows"]
