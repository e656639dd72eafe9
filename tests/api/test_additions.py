"""Graphs of other libraries, site values, curves and ensembles from Python."""

import itertools
import json
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reference import TIES, graph_of, partitions, small_graphs
from scipy import sparse

import pottsviz as pv
from pottsviz.cli import main

PATH = nx.Graph([((0, 0), "b", {"J": 2, "colour": "red"}), ("b", 7, {"J": 0.5})])


def test_weight_names_an_attribute_and_clusters_keep_the_users_names():
    assert pv.solve(PATH, weight="J").clusters == [{(0, 0), "b"}, {7}]
    assert pv.hierarchy(PATH, weight="J").at(3).clusters == [{(0, 0), "b", 7}]
    assert nx.community.is_partition(PATH, pv.solve(PATH, weight=None).clusters)
    with pytest.warns(
        pv.Notice, match="numbers under 'J': to use those, pass weight='J'"
    ) as caught:
        assert pv.solve(PATH).value == 3
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match="no edge has 'j': they have 'J'"):
        pv.solve(PATH, weight="j")


@pytest.mark.parametrize(
    "kind", [sparse.csr_array, sparse.coo_matrix, sparse.lil_array, sparse.dok_array]
)
def test_each_entry_of_a_symmetric_matrix_is_one_bond(kind):
    dense = np.array([[0, 0.8, 0.7], [0.8, 0.25, 0.6], [0.7, 0.6, 0]], dtype=np.float32)
    assert pv.solve(kind(dense)).value == 1 + Fraction("2.35")
    assert pv.hierarchy(kind(dense > 0.5)).breakpoints == [Fraction(2, 3)]
    with pytest.raises(ValueError, match=r"not symmetric: entry \(0, 1\)"):
        pv.solve(kind(np.triu(dense)))
    with pytest.raises(ValueError, match="square"):
        pv.solve(kind(dense[:2]))


@settings(max_examples=300)
@given(small_graphs(6), st.lists(st.integers(0, 8), min_size=6, max_size=6), st.sampled_from(TIES))
def test_site_values_against_enumeration(case, quarters, ties):
    sites, bonds = case
    values = [Fraction(each, 4) for each in quarters[:sites]]

    def total(labels):
        """A cluster is held together by its bonds, or it is no cluster."""
        inside = [(a, b, w) for a, b, w in bonds if labels[a] == labels[b] and w > 0]
        pieces = nx.empty_graph(sites)
        pieces.add_weighted_edges_from(inside)
        if nx.number_connected_components(pieces) != max(labels) + 1:
            return -1
        least = (min(itertools.compress(values, np.equal(labels, label))) for label in set(labels))
        return sum(least) + sum(w for *_, w in inside)

    totals = [(total(labels), labels) for labels in partitions(sites)]
    best = max(totals)[0]
    optima = [labels for each, labels in totals if each == best]
    solution = pv.solve(graph_of(sites, bonds), ties, site_values=values)
    assert solution.value == best
    assert solution.labels.tolist() == (max if ties == "finest" else min)(optima, key=max)


def test_site_values_by_name_and_their_limits(tmp_path):
    wired = pv.solve(PATH, weight="J", site_values={7: 0, "b": "1/4"})
    assert (wired.value, len(wired.clusters)) == (Fraction(5, 2), 1)
    for values, message in [
        ([1], "list of 3"),
        ({"c": 1}, "'c'"),
        ([1, -1, 1], "'b' is negative"),
        ([1, "x", 1], "site 1"),
    ]:
        with pytest.raises(ValueError, match=message):
            pv.solve(PATH, weight="J", site_values=values)
    for refused in (lambda: wired.step(1), lambda: pv.save_partition(wired, tmp_path / "a.json")):
        with pytest.raises(ValueError, match="site_values"):
            refused()


def test_curves_are_the_columns_of_scan(capsys):
    assert main(["scan", "--size", "8", "--w1", "0.3", "--json"]) == 0
    assert (
        pv.hierarchy(pv.lattice("square", 8, w1=0.3)).curves
        == json.loads(capsys.readouterr().out)["curves"]
    )


def test_an_ensemble_measures_resumes_and_sums_up_as_the_command_does(tmp_path, capsys):
    def run(samples):
        return pv.ensemble(
            "square",
            [4, 8],
            samples,
            scan=True,
            periodic=True,
            path=tmp_path / "rows.csv",
            measure=lambda s: {"exact": s.value, "lone": (np.bincount(s.labels) == 1).sum()},
        )

    first, second = run(3), run(5)
    assert first.rows == [row for row in second.rows if row["sample"] < 3]
    for row in pd.DataFrame(second.rows).itertuples():
        solution = pv.solve(pv.lattice("square", row.size, seed=row.seed, periodic=True))
        assert (row.exact, row.value) == (solution.value, float(solution.value))
        assert row.lone == sum(len(cluster) == 1 for cluster in solution.clusters)
    assert (
        main(
            [
                "ensemble",
                "--sizes",
                "4,8",
                "--samples",
                "5",
                "--scan",
                "--boundary",
                "periodic",
                "--json",
            ]
        )
        == 0
    )
    assert second.summary == json.loads(capsys.readouterr().out)


def test_a_mistake_in_measure_reaches_the_caller():
    with pytest.raises(ValueError, match="must return a dict, not Fraction"):
        pv.ensemble("square", [3], 2, measure=lambda s: s.value)
    with pytest.raises(ZeroDivisionError):
        pv.ensemble("square", [3], 2, measure=lambda s: 1 / 0)


@pytest.mark.slow
def test_the_example_in_the_docs_runs_as_a_script_with_no_main_guard(tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "python.md").read_text(encoding="utf-8")
    (example,) = (
        code for code in re.findall(r"```python\n(.*?)```", page, re.S) if "pv.ensemble" in code
    )
    (tmp_path / "example.py").write_text(example, encoding="utf-8")
    result = subprocess.run(
        [sys.executable, "example.py"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        check=True,
        timeout=300,
    )
    assert float(result.stdout) == pytest.approx(1.81, abs=0.1)
    assert (tmp_path / "masses.png").stat().st_size > 5000


def test_without_qt_a_notebook_gets_text(tmp_path):
    # Pictures are drawn in another process, which has the caller's search path.
    (tmp_path / "PySide6.py").write_text("raise ImportError('no Qt here')")
    program = f"import sys; sys.path.insert(0, {str(tmp_path)!r}); import pottsviz as pv\n"
    program += "print(pv.solve(pv.lattice('square', 2))._repr_png_())"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "None"


def test_a_measure_cannot_overwrite_a_column():
    with pytest.raises(ValueError, match="'size', which every row has already"):
        pv.ensemble("square", [3], 1, measure=lambda s: {"size": 1})
