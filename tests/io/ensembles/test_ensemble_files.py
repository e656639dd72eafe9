"""An ensemble's file gives back what was put in, also after another program has saved it."""

import codecs
import csv
from collections import Counter
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import pottsviz as pv
from pottsviz.analysis.ensembles.ensemble import ensemble_of, measure
from pottsviz.io.ensembles.ensemble_file import rows_file
from pottsviz.io.ensembles.measured_json import measured_from, measured_text
from pottsviz.model.recipe import Recipe

JOB = ensemble_of(Recipe(w1="1/6", w2="5/6", seed=12), [4, 10], 6, "finest", scan=True)


@pytest.fixture(scope="module")
def rows():
    return measure(JOB, JOB.tasks())


@pytest.fixture
def path(tmp_path, rows):
    with rows_file(tmp_path / "rows.csv", JOB) as (_, save):
        save(rows[:9])
    return tmp_path / "rows.csv"


def by_pandas(change=lambda table: table, index=False, **options):
    return lambda path: change(pd.read_csv(path)).to_csv(path, index=index, **options)


def by_bytes(change):
    return lambda path: path.write_bytes(change(path.read_bytes()))


def as_decimals(column, spelling):
    return by_pandas(
        lambda table: table.assign(
            **{column: [format(float(Fraction(each)), spelling) for each in table[column]]}
        )
    )


SAME_VALUES = {
    "pandas": by_pandas(),
    "index": by_pandas(index=True),
    "mark and CRLF": by_bytes(lambda text: codecs.BOM_UTF8 + text.replace(b"\n", b"\r\n")),
    "CR": by_bytes(lambda text: text.replace(b"\n", b"\r")),
    "no last line end": by_bytes(bytes.rstrip),
    "empty rows": by_bytes(lambda text: text + b"\n,,,\n"),
    "quotes": by_pandas(quoting=csv.QUOTE_ALL),
    "decimal commas": by_pandas(sep=";", decimal=","),
    "UTF-16 and tabs": by_pandas(sep="\t", encoding="utf-16"),
    "15 digits": by_pandas(float_format="%.15g"),
    "booleans": by_pandas(lambda table: table.astype({"crosses": bool})),
    "1 as 1.0": by_pandas(
        lambda table: table.astype(dict.fromkeys(["size", "seed", "ensemble_seed"], float))
    ),
    "sorted": by_pandas(lambda table: table.sort_values("seed").iloc[:, ::-1]),
    "notes": by_pandas(lambda table: table.assign(note="é,\nb"), encoding="cp1252"),
    "decimal values": as_decimals("value", ".15g"),
    "decimal weights": as_decimals("w1", ".15g"),
}


@pytest.mark.parametrize("how", SAME_VALUES)
def test_the_same_values_resume(path, rows, how):
    SAME_VALUES[how](path)
    before = path.read_bytes()
    with rows_file(path, JOB) as (saved, save):
        assert len(saved) == 9 and path.read_bytes() == before
        save(rows[9:11])
        save(rows[11:])
    assert path.read_bytes().startswith(before)
    with rows_file(path, JOB) as (saved, _):
        for found, row in zip(sorted(saved), rows, strict=True):
            assert found.plain() == row.plain() and found.scan.curves == row.scan.curves
            assert found.scan[:3] == pytest.approx(row.scan[:3], rel=1e-13)


def test_new_rows_follow_the_style_of_the_file(path, rows):
    by_pandas(sep=";", decimal=",", index=True)(path)
    with rows_file(path, JOB) as (_, save):
        save(rows[9:])
    table = pd.read_csv(path, sep=";", decimal=",", index_col=0)
    assert list(table.index) == list(range(12)) and table.first_crossing.dtype == float


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (by_pandas(float_format="%.4f"), "rounded"),
        (by_pandas(lambda table: table.round({"first_crossing": 6})), "first_crossing .* rounded"),
        (by_pandas(lambda table: table.round({"seed": -4})), "seed .* rounded"),
        (as_decimals("value", ".2f"), "value .* rounded"),
        (as_decimals("w1", ".3f"), "w1 .* rounded"),
        (by_pandas(lambda table: table.assign(value=46028)), "value .* date"),
        *[
            (by_bytes(lambda text, date=date: text.replace(b"1/6", date)), "w1 .* date")
            for date in (b"06-Jan", b"01. Jun", b"1/6/2026", b"2026-01-06", b"46028")
        ],
    ],
)
def test_changed_values_are_named_and_left_alone(path, change, message):
    change(path)
    before = path.read_bytes()
    with pytest.raises(ValueError, match=f"was changed .*{message}"), rows_file(path, JOB):
        pass
    assert path.read_bytes() == before


def test_values_that_were_rounded_to_whole_numbers_are_noticed(tmp_path):
    job, path = ensemble_of(Recipe(), [4], 4, "finest"), tmp_path / "rows.csv"
    with rows_file(path, job) as (_, save):
        save(measure(job, job.tasks()))
    as_decimals("value", ".0f")(path)
    with pytest.raises(ValueError, match="should be 81/5"), rows_file(path, job):
        pass


@pytest.mark.parametrize("lost", [2, 3, 4, 60])
def test_a_last_row_that_a_crash_cut_short_is_dropped(path, rows, lost):
    whole = path.read_bytes()
    path.write_bytes(whole[:-lost])
    with rows_file(path, JOB) as (saved, save):
        assert saved == rows[:8]
        save(rows[8:9])
    assert path.read_bytes() == whole


def test_a_sample_that_never_crosses_survives_pandas(tmp_path):
    job = ensemble_of(Recipe(w1=-1, w2=2, p=1), [3], 1, "finest", scan=True)
    with rows_file(tmp_path / "rows.csv", job) as (_, save):
        save(measure(job, job.tasks()))
    by_pandas()(tmp_path / "rows.csv")
    with rows_file(tmp_path / "rows.csv", job) as (saved, _):
        assert np.isnan(saved[0].scan.first_crossing)


@pytest.mark.parametrize(
    "value",
    [
        np.arange(6, dtype=np.int32).reshape(2, 3),
        np.zeros((0, 2), dtype=np.float32),
        np.array([1j, np.nan]),
        np.array([Fraction(1, 3), None]),
        (1, [2.5, ("a", None)], True),
        {1: 5, (0, 1): {2}, "1": frozenset([3])},
        Counter([1, 1, 2]),
        {"__fraction__": "mine"},
        float("inf"),
    ],
    ids=repr,
)
def test_what_was_measured_comes_back_as_it_was(value):
    assert repr(measured_from(measured_text({"it": value}))) == repr({"it": value})


@pytest.mark.parametrize("value", [pd.Series([1]), [object()], np.ma.masked_equal([1, 2], 1)])
def test_what_a_file_cannot_hold_is_named(value):
    with pytest.raises(ValueError, match="under 'odd'"):
        measured_text({"fine": 1, "odd": value})


def test_fresh_and_resumed_rows_have_the_same_types(tmp_path):
    def histogram(_):
        counts = dict(zip(*np.unique([3, 3, 4], return_counts=True), strict=True))
        return {"counts": counts, "array": np.arange(2), "mean": np.float32(0.5)}

    for samples in (1, 2):
        found = pv.ensemble("square", 3, samples, measure=histogram, path=tmp_path / "rows.csv")
        if samples == 1:
            by_pandas(sep=";")(tmp_path / "rows.csv")
    expected = repr([{3: 2, 4: 1}, np.arange(2), 0.5])
    assert [repr(list(row.values())[-3:]) for row in found.rows] == [expected] * 2
