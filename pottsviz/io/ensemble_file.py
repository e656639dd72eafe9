"""The CSV file that an ensemble's rows are added to as they finish, and resumed from."""

import csv
import io
import json
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

from pottsviz.analysis.ensemble import PLAIN_FIELDS, Ensemble, Row
from pottsviz.analysis.pools import Notify, measure_all
from pottsviz.analysis.scan import Scan
from pottsviz.types import Progress


def run_ensemble(
    ensemble: Ensemble,
    rows: list[Row],
    progress: Progress,
    path: Path | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    notify: Notify = print,
) -> None:
    """Fill rows: first with those that the file holds, then with the rest as they finish."""
    with rows_file(path, ensemble) as (saved, save):
        rows += saved
        finished = {row.task for row in saved}

        def deliver(new: list[Row]) -> None:
            save(new)
            rows.extend(new)

        tasks = [task for task in ensemble.tasks() if task not in finished]
        measure_all(ensemble, tasks, deliver, progress, workers, scheduler, notify)


@contextmanager
def rows_file(
    path: Path | None, ensemble: Ensemble
) -> Iterator[tuple[list[Row], Callable[[list[Row]], None]]]:
    """Lock the file, and yield the rows that it holds and a function that adds more."""
    if path is None:
        yield [], lambda _: None
        return
    if path.suffix.lower() != ".csv":
        raise ValueError(f"the rows of an ensemble are saved as CSV: name the file {path.stem}.csv")
    parameters = ensemble.parameters()
    header = _lines([[*_columns(ensemble), *parameters]])
    with path.open("a+b", buffering=0) as file:
        _lock(file.fileno(), path)
        file.seek(0)
        content = file.read()
        whole = content[: content.rfind(b"\n") + 1]  # a crash may have cut the last line short
        just_begun = header.startswith(content)
        has_our_header = whole.splitlines()[:1] == header.splitlines()
        if not just_begun and not has_our_header:
            raise ValueError(f"{path} exists and {_other_kind(content)}: choose another name")
        saved = _read(whole, path, ensemble)
        file.truncate(len(whole))

        def append(text: bytes) -> None:
            while text:
                text = text[file.write(text) :]
            os.fsync(file.fileno())

        def save(rows: list[Row]) -> None:
            append(_lines([*_cells(row), *parameters.values()] for row in rows))

        if not whole:
            append(header)
        yield saved, save


def _columns(ensemble: Ensemble) -> list[str]:
    columns = list(PLAIN_FIELDS)
    if ensemble.scan:
        columns += Scan._fields
    if ensemble.measure:
        columns.append("measured")
    return columns


def _other_kind(content: bytes) -> str:
    """Say what a file with another header is, to follow "it exists and"."""
    if content.startswith(",".join(PLAIN_FIELDS).encode()):
        return "has other columns, from a run with another choice of scan or measure"
    return "is not a file of ensemble rows"


def _cells(row: Row) -> list[object]:
    cells: list[object] = list(row.plain().values())
    if row.scan:
        cells += row.scan
    if row.measured is not None:
        cells.append(json.dumps(row.measured, default=_as_json))
    return cells


def _as_json(value: object) -> object:
    if isinstance(value, Fraction):
        return {"__fraction__": str(value)}
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    raise ValueError(
        f"a file of rows holds numbers, text and lists, but measure gave {type(value).__name__}"
    )


def _from_json(fields: dict[str, Any]) -> object:
    return Fraction(fields["__fraction__"]) if "__fraction__" in fields else fields


def _row_of(cells: dict[str, str], ensemble: Ensemble) -> Row:
    fields: dict[str, Any] = {name: int(cells[name]) for name in PLAIN_FIELDS if name != "value"}
    if ensemble.scan:
        crossing, heat, jump = (float(cells[name]) for name in Scan._fields[:3])
        fields["scan"] = Scan(crossing, heat, jump, cells["curves"])
        fields["scan"].on_grid()  # raises if the curves are damaged
    if ensemble.measure:
        fields["measured"] = dict(json.loads(cells["measured"], object_hook=_from_json))
    return Row(value=Fraction(*map(int, cells["value"].split("/"))), **fields)


def _lines(rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()


def _read(content: bytes, path: Path, ensemble: Ensemble) -> list[Row]:
    """Return the saved rows, one for each task. They must be from this very ensemble."""
    rows, wanted = {}, ensemble.parameters()
    csv.field_size_limit(max(csv.field_size_limit(), min(len(content), 2**31 - 1)))
    records = csv.DictReader(content.decode(errors="replace").splitlines())
    for number, cells in enumerate(records, start=2):  # line 1 is the header
        try:
            row = _row_of(cells, ensemble)
        except (ValueError, TypeError, AttributeError, IndexError, ZeroDivisionError):
            raise ValueError(
                f"{path}, line {number}: this row is damaged; delete it to go on"
            ) from None
        differences = [
            f"{name} = {cells[name]}, not {value}"
            for name, value in wanted.items()
            if cells[name] != value
        ]
        if row.size not in ensemble.samples:
            differences.append(f"the size {row.size}, which is not among those asked for")
        elif row.sample >= (count := ensemble.samples[row.size]):
            differences.append(f"more than {count} samples")
        if differences:
            raise ValueError(
                f"{path} holds a run with other parameters: {'; '.join(differences)}. Choose another file."
            )
        rows[row.task] = row
    return list(rows.values())


def _lock(descriptor: int, path: Path) -> None:
    """Two runs on one file would double its rows. The lock goes when the process does."""
    try:
        if sys.platform == "win32":
            import msvcrt

            os.lseek(descriptor, 2**30, os.SEEK_SET)  # far past the rows, which stay readable
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        raise ValueError(f"another run is writing to {path}") from None
    except OSError:
        pass  # some network file systems have no locks
