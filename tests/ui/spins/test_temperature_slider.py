"""A lesson in which a magnet is cooled by a true temperature."""

import json

import pytest

from pottsviz.scene.spins.page import snapshot_of

LESSON = """
format = "pottsviz-lesson"
version = 4

[scene]
model = { size = 32, periodic = true }
view = { page = "spins", temperature = 100 }

[[pages]]
views = ["spins"]
controls = ["temperature"]
text = "T is [[temperature]] Tc."
task = "Cool it."
goal = ["commonest_spin > 0.95"]
outcome = "It has ordered."

[[pages]]
views = ["spins"]

[[pages]]
controls = ["temperature"]
"""


def now(app):
    return app.state.screen.frame and snapshot_of(app.state.screen.frame)


@pytest.fixture
def page(app, tmp_path):
    (tmp_path / "magnet.toml").write_text(LESSON)
    app.window.open(tmp_path / "magnet.toml")
    app.wait(lambda: now(app) and now(app).sweeps > 3 and app.window.lesson_runner.words.text)
    return app.window.pages["spins"]


def test_the_slider_cools_the_running_magnet_from_white_noise_to_order(app, page):
    runner, hot = app.window.lesson_runner, now(app)
    assert page.temperature.slider.value() == 0 and runner.words.text == "T is 100 Tc."
    assert hot.equal_neighbours == pytest.approx(0.5, abs=0.05) and runner.words.outcome is None
    page.temperature.slider.setFocus()
    app.press("End")
    app.wait(lambda: runner.words.outcome)
    assert now(app).sweeps > hot.sweeps and page.temperature.reading.text() == "T = 0.3 Tc"
    app.wait(lambda: "E per bond = −1.00 × mean J" in app.texts(page.simulation))


def test_the_slider_is_shown_only_where_a_lesson_lists_it(app, page):
    shown = []
    for number in range(3):
        app.window.lesson_runner.turn_to(number)
        shown.append(page.temperature.slider.isVisible())
    assert shown == [True, False, True] and not page.temperature.reset.isVisible()


def test_a_temperature_that_outlasts_its_lesson_is_saved_and_can_be_taken_away(app, page, tmp_path):
    app.window.lesson_runner.close()
    assert page.temperature.reset.isVisible() and not page.temperature.slider.isVisible()
    app.answer_with_file(tmp_path / "scene.json")
    app.press("Ctrl+S")
    assert json.loads((tmp_path / "scene.json").read_text())["view"]["temperature"] == 100
    app.click(page.temperature.reset)
    app.wait(lambda: now(app).temperature is None and now(app).equal_neighbours > 0.7)
    assert not page.temperature.isVisible() and "Energy" not in app.text(page.simulation)
    assert "J/T = 0.765 and 1.01" in app.text(page.simulation)


def test_a_page_without_the_optimum_does_not_measure_a_stuck_run_by_it(app, page):
    page.simulator.set_temperature(None)
    page.simulator.jump()
    app.wait(lambda: now(app).has_stalled)
    assert "stuck" in app.text(page.verdict) and "optimum" not in app.text(page.verdict)


def test_a_text_that_quotes_the_spins_waits_for_them_and_blames_nobody(app, page):
    runner, seen = app.window.lesson_runner, []
    runner.changed.connect(lambda: seen.append(runner.words.strayed))
    runner.turn_to(0)
    app.wait(lambda: runner.words.text)
    assert not any(seen)
