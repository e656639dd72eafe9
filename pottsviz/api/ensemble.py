"""`ensemble`: many samples of one model, on all cores or on a cluster."""

import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, MappingView
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from pottsviz.analysis.ensembles.averages import averages_by_size
from pottsviz.analysis.ensembles.ensemble import PLAIN_FIELDS, Row, ensemble_of
from pottsviz.analysis.ensembles.findings import summary_of
from pottsviz.analysis.ensembles.scan import Scan
from pottsviz.analysis.phases.curves import as_float
from pottsviz.api.solution import Solution
from pottsviz.io.ensembles.ensemble_file import run_ensemble
from pottsviz.model.graph import Notice
from pottsviz.model.recipe import Recipe
from pottsviz.model.weights import Number, whole_number
from pottsviz.scene.core.problem import Problem
from pottsviz.solver.history import History
from pottsviz.types import no_progress

Measure = Callable[[Solution], Mapping[str, object]]


class Samples:
    """The result of `ensemble`.

    `rows` has a dict for each sample, and `summary` is what `pottsviz ensemble --json` prints.
    """

    def __init__(self, rows: list[dict[str, object]], summary: dict[str, Any]) -> None:
        self.rows, self.summary = rows, summary

    def __repr__(self) -> str:
        return f"<ensemble of {len(self.rows)} samples>"


def ensemble(
    kind: str,
    sizes: Iterable[int],
    samples: int | Iterable[int],
    *,
    w1: Number = "1/5",
    w2: Number = "4/5",
    p: Number = "1/2",
    seed: int = 1,
    periodic: bool = False,
    disorder: str = "bimodal",
    ties: str = "finest",
    scan: bool = False,
    measure: Measure | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    path: str | os.PathLike[str] | None = None,
) -> Samples:
    """Solve so many samples of each size. The dict that measure(solution) returns joins each row.

    With scan, every breakpoint of each sample is found too. Rows go to the CSV file at path as
    they finish, and a later call resumes from it.
    """
    fields: Any = (kind, 1, periodic, disorder, w1, w2, p, seed)
    job = ensemble_of(Recipe(*fields), sizes, samples, ties, scan)
    if measure is not None:
        if not callable(measure):
            raise ValueError("measure must be a function that takes a solution and returns a dict")
        job = replace(job, measure=partial(_measured, measure))
    if workers is not None:
        workers = whole_number(workers, "workers", 1, 1024)
    for notice in Problem(job.recipe).notices:
        warnings.warn(notice, Notice, stacklevel=2)
    rows: list[Row] = []
    run_ensemble(
        job,
        rows,
        no_progress,
        None if path is None else Path(path),
        workers,
        scheduler,
        partial(warnings.warn, category=Notice),
    )
    rows.sort(key=lambda row: row.task)
    return Samples([_as_dict(row) for row in rows], summary_of(job, averages_by_size(rows)))


def _measured(measure: Measure, history: History) -> dict[str, object]:
    """Call the user's function on a solution, and check what it returns."""
    found: object = measure(Solution(history))
    if not isinstance(found, Mapping):
        raise ValueError(f"measure must return a dict, not {type(found).__name__}")
    if taken := found.keys() & {*PLAIN_FIELDS, *Scan._fields}:
        raise ValueError(f"measure returns {taken.pop()!r}, which every row has already: rename it")
    for key, value in found.items():
        if isinstance(value, Iterator | MappingView):
            raise ValueError(
                f"measure returns a {type(value).__name__} under {key!r}: make it a list"
            )
    return dict(found)


def _as_dict(row: Row) -> dict[str, object]:
    """Return a row as the user gets it: flat, with f* as a float, and without a scan's curves."""
    fields = row.plain()
    fields["value"] = as_float(row.value)
    if row.scan:
        fields |= row.scan._asdict()
        del fields["curves"]
    fields.update(row.measured or {})
    return fields
