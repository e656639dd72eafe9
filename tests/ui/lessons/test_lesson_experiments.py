import pytest

from pottsviz.io.lessons.lesson_file import read_lesson

HEADER = 'format = "pottsviz-lesson"\nversion = 3\n'
PAGE = """
[[pages]]
views = ["experiment"]
text = "Measure."
goal = ["measured = 1"]
"""
LATENT_HEAT = """experiment = "latent-heat"
outcome = "From [[small_L]] to [[large_L]] a clean lattice keeps [[clean_energy_large]]."
outcome_claims = ["range_energy_large < two_energy_large", "two_share_large < two_share_small"]
"""


def test_each_page_runs_and_quotes_its_own_experiment(app, tmp_path):
    (tmp_path / "mine.toml").write_text(HEADER + PAGE + LATENT_HEAT + PAGE)
    app.window.open(tmp_path / "mine.toml")
    lesson_runner = app.window.lesson_runner
    app.wait(lambda: lesson_runner.words.text)
    view = app.window.pages["experiment"]
    app.wait(lambda: "two weights" in app.texts(view.previews["latent-heat"]))
    assert view.previews["latent-heat"].isVisible() and not view.report.isVisible()
    app.click(view.start)
    app.wait(lambda: lesson_runner.words.outcome is not None)
    assert lesson_runner.words.outcome == "From 16 to 128 a clean lattice keeps 1."
    assert (
        "dimension" not in lesson_runner.facts(app.frame)
        and "first order" in view.report.result.text()
    )
    lesson_runner.turn(1)
    app.wait(lambda: lesson_runner.words.text)
    assert lesson_runner.words.outcome is None and not view.report.isVisible()
    assert [name for name, each in view.previews.items() if each.isVisible()] == ["dimension"]


@pytest.mark.parametrize(
    ("page", "message"),
    [
        (PAGE + 'experiment = "heat"', "page 1: the experiment .*latent-heat"),
        (PAGE + "experiment = [1]", "page 1: the experiment"),
        ('[[pages]]\nexperiment = "latent-heat"', "needs views"),
    ],
)
def test_a_mistake_in_naming_an_experiment_is_refused(page, message, tmp_path):
    (tmp_path / "mine.toml").write_text(HEADER + page)
    with pytest.raises(ValueError, match=message):
        read_lesson(tmp_path / "mine.toml")
