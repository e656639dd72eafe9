from fractions import Fraction

import pytest

from pottsviz.model.weights import exact
from pottsviz.ui.export.export_dialog import ExportDialog
from pottsviz.ui.lattice.bond_editor import BondEditor


@pytest.mark.parametrize("text", ["0,25", "-0,125", ",5", "1,5e-3", "1234,567", "1,0000", "1,5/3"])
def test_a_comma_is_a_decimal_point(text):
    assert exact(text) == exact(text.replace(",", "."))


@pytest.mark.parametrize("text", ["1,000", "-12,345", "1/1,000"])
def test_a_comma_that_could_mark_thousands_is_refused(text):
    with pytest.raises(ValueError, match=r"decimals or thousands: write -?\d+\.\d{3} or -?\d+"):
        exact(text)


@pytest.mark.parametrize("text", ["1,000,000", "1.000,5", "1,000.5", "1, 5", ","])
def test_other_commas_make_no_number(text):
    with pytest.raises(ValueError, match="finite number"):
        exact(text)


def test_every_field_takes_a_decimal_comma(app):
    window = app.window
    app.set(w1="0,25", w2="0,75", p="0,4")
    recipe = app.state.inputs.problem.recipe
    assert (recipe.w1, recipe.w2, recipe.p) == (Fraction(1, 4), Fraction(3, 4), Fraction(2, 5))
    app.set(w1="1,000")
    assert (
        app.state.inputs.problem.recipe == recipe and "1.000 or 1000" in window.banner.label.text()
    )
    app.type(window.slider_bar.field, "0,5")
    assert app.state.inputs.problem.scale == Fraction(1, 2)
    app.type(BondEditor(window, app.frame, window.clicks, 0).field, "0,125")
    assert app.state.inputs.problem.edits == ((0, Fraction(1, 4)),)
    dialog = ExportDialog(window, app.state, window.exporter, "film", "", None)
    dialog.film.subject.mirror("sweep")
    dialog.film.sweep.setText("0,9:1,1")
    dialog.film.fps.setText("2,5")
    _, plan = dialog.film.plan(window.exporter.export("all", (640, 360)), ".mp4")
    assert plan.sweep == (Fraction(9, 10), Fraction(11, 10)) and plan.fps == 2.5
    dialog.reject()
