"""Spreads the samples of an ensemble over this machine's cores, or over a Dask cluster."""

import math
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Future,
    wait,
)
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import replace
from itertools import groupby, islice
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from pottsviz.analysis.ensembles.ensemble import Ensemble, Row, Task, measure
from pottsviz.analysis.ensembles.jobs import packed_job
from pottsviz.solver.threads import allowed_cores
from pottsviz.types import Progress

_SITES_IN_A_BATCH = 100_000
_MOST_IN_A_BATCH = 25
_CONNECT_SECONDS, _WATCH_SECONDS = 10, 3
_MOST_ON_WINDOWS = 60  # processes; it can wait for no more handles
Notify = Callable[[str], None]


class _Pool(NamedTuple):
    """The workers to which batches of samples are sent."""

    submit: Callable[[Ensemble, list[Task]], "Future[list[Row]]"]
    width: int  # how many batches to keep under way
    watch: Callable[[], None] = lambda: None


def measure_all(
    ensemble: Ensemble,
    tasks: list[Task],
    deliver: Callable[[list[Row]], None],
    progress: Progress,
    workers: int | None = None,
    scheduler: str | None = None,
    notify: Notify = print,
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
    opened_pool: AbstractContextManager[_Pool]
    if scheduler:
        opened_pool = _dask(scheduler, notify)
    elif multiprocessing.current_process().daemon:
        if workers and workers > 1:
            notify(
                "A worker of a pool or of Dask may not start processes, "
                f"so the samples are solved one by one, and not by {workers} workers."
            )
        opened_pool = nullcontext(_Pool(_measure_here, 1))
    else:
        opened_pool = _processes(min(workers or allowed_cores(), len(batches)))
    with opened_pool as pool:
        while True:
            running |= {
                pool.submit(ensemble, batch) for batch in islice(waiting, pool.width - len(running))
            }
            if not running:
                return
            finished, running = wait(running, timeout=0.1, return_when=FIRST_COMPLETED)
            for future in finished:
                rows = future.result()
                deliver(rows)
                done += sum(row.sites for row in rows)
            pool.watch()
            progress(done / total)


def _batches(tasks: list[Task], sites: dict[int, int]) -> Iterator[list[Task]]:
    """Group tasks of one size, so that each batch is worth sending. sites is by size."""
    for size, group in groupby(tasks, key=lambda task: task.size):
        alike = list(group)
        count = max(1, min(_MOST_IN_A_BATCH, _SITES_IN_A_BATCH // sites[size]))
        yield from (alike[start : start + count] for start in range(0, len(alike), count))


def _measure_here(ensemble: Ensemble, batch: list[Task]) -> "Future[list[Row]]":
    done: Future[list[Row]] = Future()
    done.set_result(measure(ensemble, batch))
    return done


@contextmanager
def _processes(count: int) -> Iterator[_Pool]:
    """Yield a pool of loky's workers, which do not run the user's script again and take a lambda.

    Once the main script has ended, loky takes no more work, and the caller's thread does the rest.
    """
    try:
        from loky import ProcessPoolExecutor
        from loky.process_executor import TerminatedWorkerError
    except RuntimeError:
        yield _Pool(_measure_here, 1)
        return

    def submit(ensemble: Ensemble, batch: list[Task]) -> "Future[list[Row]]":
        try:
            return executor.submit(packed_job(ensemble, batch))
        except BrokenExecutor:
            raise
        except RuntimeError:
            return _measure_here(ensemble, batch)

    count = min(count, _MOST_ON_WINDOWS) if sys.platform == "win32" else count
    lifeline, our_end = multiprocessing.Pipe(duplex=False)
    executor = ProcessPoolExecutor(count, initializer=_start_worker, initargs=(lifeline,))
    try:
        yield _Pool(submit, 2 * count)
    except TerminatedWorkerError:
        raise OSError(
            "a worker process died, perhaps for lack of memory: try fewer workers"
        ) from None
    except BrokenExecutor as error:
        last_line = str(error.__cause__ or error).strip('"\n').rpartition("\n")[2]
        raise ValueError(f"what a worker has measured cannot be read here: {last_line}") from error
    finally:
        executor.shutdown(kill_workers=True)
        our_end.close()
        lifeline.close()


def _start_worker(lifeline: Connection) -> None:
    """Prepare a worker, which ends the moment that its parent dies, even in mid-solve."""

    def watch() -> None:
        try:
            lifeline.poll(None)
        finally:
            os._exit(0)

    # Under pythonw there is no stderr, and loky's reports of crashes would then kill the worker.
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: SIM115, PTH123
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent to handle
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _dask(address: str, notify: Notify) -> Iterator[_Pool]:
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
                lambda *batch: executor.submit(packed_job(*batch)),
                max(256, 2 * sum(client.nthreads().values())),
                _watcher(client, notify),
            )
        except (KilledWorker, CancelledError) as error:
            raise OSError(f"the Dask cluster could not finish the job: {error!r}") from None
        finally:
            executor.shutdown(wait=False)


def _watcher(client: Any, notify: Notify) -> Callable[[], None]:
    """Return a check that says so when the cluster has no workers, which may yet come."""
    due, idle = 0.0, False

    def watch() -> None:
        nonlocal due, idle
        if time.monotonic() >= due:
            due = time.monotonic() + _WATCH_SECONDS
            was_idle = idle
            idle = not client.nthreads()
            if idle and not was_idle:
                notify("No Dask worker is there to take the job. Waiting for one; Ctrl+C gives up.")

    return watch
