"""Spreads the samples of an ensemble over this machine's cores, or over a Dask cluster."""

import math
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Future,
    wait,
)
from contextlib import contextmanager
from dataclasses import replace
from itertools import groupby, islice
from multiprocessing.connection import Connection
from typing import NamedTuple

from pottsviz.analysis.ensemble import Ensemble, Row, Task, measure
from pottsviz.types import Progress

_SITES_IN_A_BATCH = 100_000
_MOST_IN_A_BATCH = 25
_CONNECT_SECONDS = 10


class _Pool(NamedTuple):
    submit: Callable[[Ensemble, list[Task]], "Future[list[Row]]"]
    width: int  # how many batches to keep under way


def _all_cores() -> int:
    from loky import cpu_count

    return cpu_count()


def measure_all(
    ensemble: Ensemble,
    tasks: list[Task],
    deliver: Callable[[list[Row]], None],
    progress: Progress,
    workers: int | None = None,
    scheduler: str | None = None,
) -> None:
    """Deliver a row for each task exactly once, as they finish."""
    sites = {
        size: math.prod(replace(ensemble.recipe, size=size).shape) for size in ensemble.samples
    }
    batches = list(_batches(tasks, sites))
    # All sizes advance together, so that the plots have their shape early.
    batches.sort(key=lambda batch: batch[0].sample / ensemble.samples[batch[0].size])
    if not batches:
        return
    total, done = sum(sites[task.size] for task in tasks), 0
    waiting = iter(batches)
    running: set[Future[list[Row]]] = set()
    with (
        _dask(scheduler)
        if scheduler
        else _processes(min(workers or _all_cores(), len(batches))) as pool
    ):
        while True:
            running |= {
                pool.submit(ensemble, batch) for batch in islice(waiting, pool.width - len(running))
            }
            if not running:
                return
            finished, running = wait(running, timeout=0.1, return_when=FIRST_COMPLETED)
            for future in finished:
                deliver(rows := future.result())
                done += sum(row.sites for row in rows)
            progress(done / total)


def _batches(tasks: list[Task], sites: dict[int, int]) -> Iterator[list[Task]]:
    for size, group in groupby(tasks, key=lambda task: task.size):
        alike = list(group)
        count = max(1, min(_MOST_IN_A_BATCH, _SITES_IN_A_BATCH // sites[size]))
        yield from (alike[start : start + count] for start in range(0, len(alike), count))


@contextmanager
def _processes(count: int) -> Iterator[_Pool]:
    # loky's workers do not run the user's script again, and can be sent a lambda.
    from loky import ProcessPoolExecutor

    lifeline, our_end = multiprocessing.Pipe(duplex=False)
    executor = ProcessPoolExecutor(count, initializer=_start_worker, initargs=(lifeline,))
    try:
        yield _Pool(lambda *batch: executor.submit(measure, *batch), 2 * count)
    except BrokenExecutor:
        raise OSError(
            "a worker process died, perhaps for lack of memory: try fewer workers"
        ) from None
    finally:
        executor.shutdown(kill_workers=True)
        our_end.close()
        lifeline.close()


def _start_worker(lifeline: Connection) -> None:
    """End this process the moment that the parent dies, even in mid-solve."""

    def watch() -> None:
        try:
            lifeline.poll(None)
        finally:
            os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent to handle
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _dask(address: str) -> Iterator[_Pool]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise ValueError(
            '--scheduler needs Dask: in the clone, run pip install ".[dask]"'
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ValueError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        executor = client.get_executor(pure=False)
        try:
            yield _Pool(
                lambda *batch: executor.submit(measure, *batch),
                max(256, 2 * sum(client.nthreads().values())),
            )
        except (KilledWorker, CancelledError) as error:
            raise OSError(f"the Dask cluster could not finish the job: {error!r}") from None
        finally:
            executor.shutdown(wait=False)
