"""The CSV file that an ensemble's rows are added to as they finish, and resumed from."""

import itertools
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from pottsviz.analysis.ensembles.ensemble import PLAIN_FIELDS, Ensemble, Row, Task
from pottsviz.analysis.ensembles.pools import Notify, measure_all
from pottsviz.analysis.ensembles.scan import Scan
from pottsviz.io.core.atomic import check_destination, sync
from pottsviz.io.ensembles.csv_style import CsvStyle, decoded
from pottsviz.io.ensembles.ensemble_cells import (
    Cells,
    ChangedCell,
    cells_of,
    check_by_solving,
    other_parameters,
    row_of,
)
from pottsviz.io.ensembles.measured_json import measured_from, measured_text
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
            # As a later run will read them, so that fresh and resumed rows have the same types.
            rows.extend(map(_as_resumed, new) if path else new)

        tasks = [task for task in ensemble.tasks() if task not in finished]
        measure_all(ensemble, tasks, deliver, progress, workers, scheduler, notify)


def _as_resumed(row: Row) -> Row:
    if row.measured is None:
        return row
    return row._replace(measured=measured_from(measured_text(row.measured)))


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
    header = CsvStyle().lines([_columns(ensemble)])
    check_destination(path)
    with path.open("a+b", buffering=0) as file:
        _lock(file.fileno(), path)
        file.seek(0)
        content = file.read()

        def append(text: bytes) -> None:
            try:
                while text:
                    text = text[file.write(text) :]
                sync(file.fileno())
            except OSError as error:
                raise OSError(f"cannot write {path}: {error.strerror or error}") from error

        if header.startswith(content):  # new, or only just begun
            append(header[len(content) :])
            content = header
        text, style = decoded(content)
        titles = _checked_titles(next(style.records(text), []), path, ensemble)
        cut_short = _cut_short(text, style, titles, ensemble)
        text = text.removesuffix(cut_short)
        saved = _read(text, style, path, ensemble)
        if cut_short:
            file.truncate(len(content) - len(style.encoded(cut_short)))
        missing_end = b"" if text.endswith(("\n", "\r")) else style.encoded(style.line_end)
        row_numbers = itertools.count(len(saved))

        def save(rows: list[Row]) -> None:
            nonlocal missing_end
            records = []
            for row in rows:
                cells = cells_of(row, ensemble)
                cells[""] = next(row_numbers)  # for the untitled index that pandas adds
                records.append([cells.get(title, "") for title in titles])
            append(missing_end + style.lines(records))
            missing_end = b""

        yield saved, save


def _columns(ensemble: Ensemble) -> list[str]:
    columns = list(PLAIN_FIELDS)
    if ensemble.scan:
        columns += Scan._fields
    if ensemble.measure:
        columns.append("measured")
    return [*columns, *ensemble.parameters()]


def _checked_titles(titles: list[str], path: Path, ensemble: Ensemble) -> list[str]:
    """Return the column titles if they suit the ensemble.

    They may be in any order, and the user may have added others.
    """
    wanted, optional = _columns(ensemble), {*Scan._fields, "measured"}
    if not {"size", "sample", "seed"} <= set(titles):
        fault = "is not a file of ensemble rows"
    elif optional.intersection(titles) != optional.intersection(wanted):
        fault = "has other columns, from a run with another choice of scan or measure"
    elif odd := [name for name in wanted if titles.count(name) != 1]:
        fault = f"does not have exactly one column called {odd[0]}"
    else:
        return titles
    raise ValueError(f"{path} exists and {fault}: choose another name")


def _cut_short(text: str, style: CsvStyle, titles: list[str], ensemble: Ensemble) -> str:
    """Return the last line if a crash has left only its start, and else an empty text.

    A line that lacks only its line end is whole: an editor may have dropped that.
    """
    last = text[max(text.rfind("\n"), text.rfind("\r")) + 1 :]
    if not last or last == text:
        return ""
    *_, cells = style.records(text)
    if len(cells) != len(titles):
        return last if len(cells) < len(titles) else ""
    whole_cell = ensemble.parameters().get(titles[-1], cells[-1])
    return last if whole_cell != cells[-1] and whole_cell.startswith(cells[-1]) else ""


def _read(text: str, style: CsvStyle, path: Path, ensemble: Ensemble) -> list[Row]:
    """Return the saved rows, one for each task. They must be from this very ensemble."""
    records = style.records(text)
    titles = next(records)
    saved: dict[Task, tuple[Row, Cells]] = {}
    place = ""
    try:
        for number, record in enumerate(records, start=2):  # line 1 is the header
            place = f", line {number}"
            if not any(record):
                continue
            if len(record) != len(titles):
                raise ValueError(f"{path}{place}: this row is damaged; delete it to go on")
            cells = dict(zip(titles, record, strict=True))
            _refuse_if(other_parameters(cells, ensemble), path)
            row = row_of(cells, ensemble)
            _refuse_if(_outside_the_job(row, ensemble), path)
            saved[row.task] = row, cells
        place = ""
        has_fractions = any("/" in cells["value"] for _, cells in saved.values())
        if ensemble.scan or not has_fractions:
            check_by_solving(saved.values(), ensemble)
    except ChangedCell as error:
        raise ValueError(
            f"{path}{place} was changed after it was written: {error}. The file is untouched. "
            "Restore it, delete the changed rows, or choose another file."
        ) from None
    return [row for row, _ in saved.values()]


def _outside_the_job(row: Row, ensemble: Ensemble) -> list[str]:
    if row.size not in ensemble.samples:
        return [f"the size {row.size}, which is not among those asked for"]
    count = ensemble.samples[row.size]
    return [f"more than {count} samples"] if row.sample >= count else []


def _refuse_if(differences: list[str], path: Path) -> None:
    if differences:
        raise ValueError(
            f"{path} holds a run with other parameters: {'; '.join(differences)}. Choose another file."
        )


def _lock(descriptor: int, path: Path) -> None:
    """Lock the file, as two runs on it would double its rows. The lock ends with the process."""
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
