"""Shares work among as many threads as there are cores.

Threads only make the work quicker. Where none can be started, as after the main script has ended,
the caller's thread does it all. `ThreadPoolExecutor` would raise there, so it is not used.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from threading import Thread
from typing import Self, TypeVar

from pottsviz.types import Progress, within

Task = TypeVar("Task")
Result = TypeVar("Result")

_MOST_THREADS = 8
_ROUNDS_AHEAD = 3  # a guess at how often an open task has yet to be worked through
_GLANCE = 0.03  # seconds between reports of progress, while waiting for other threads
_alone = ContextVar("alone", default=False)


def allowed_cores() -> int:
    """Count those that this process may use, under its affinity and its container's quota."""
    try:
        from loky import cpu_count  # here, as most programs never need it
    except RuntimeError:  # it cannot be imported once the main script has ended
        return 1
    return cpu_count()


@contextmanager
def on_one_thread() -> Iterator[None]:
    """For work whose siblings have the other cores."""
    token = _alone.set(True)
    try:
        yield
    finally:
        _alone.reset(token)


def thread_count() -> int:
    return 1 if _alone.get() else min(allowed_cores(), _MOST_THREADS)


class _Threads:
    """Threads with one job each. Leaving the `with` block cancels them, and waits for their end."""

    def __init__(self) -> None:
        self._threads: list[Thread] = []
        self._stopped = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stopped = True
        for thread in self._threads:
            thread.join()

    def go_on_unless_stopped(self, share: float) -> None:
        if self._stopped:
            raise CancelledError

    def start(self, job: Callable[[], Result]) -> Future[Result]:
        outcome: Future[Result] = Future()

        def run() -> None:
            try:
                outcome.set_result(job())
            except BaseException as error:
                outcome.set_exception(error)

        thread = Thread(target=run, name="pottsviz")
        try:
            thread.start()
        except RuntimeError:
            outcome.set_result(job())
        else:
            self._threads = [*filter(Thread.is_alive, self._threads), thread]
        return outcome


def side_by_side(jobs: Sequence[Callable[[Progress], Result]], progress: Progress) -> list[Result]:
    """Give each job a thread. The first runs on the caller's, and its progress stands for all."""
    with _Threads() as threads:
        others = [threads.start(partial(job, threads.go_on_unless_stopped)) for job in jobs[1:]]
        first = jobs[0](progress)
        while wait(others, _GLANCE).not_done:
            progress(1.0)
        return [first, *(future.result() for future in others)]


def work_off(
    first: Task,
    work: Callable[[Task, Progress], tuple[Result, list[Task]]],
    size: Callable[[Task], int],
    threaded: bool,
    progress: Progress,
) -> Iterator[Result]:
    """Yield the results in any order. Only the caller's thread reports progress."""
    most_threads = thread_count() if threaded else 1
    if most_threads == 1:
        tasks = [first]
        while tasks:
            share = 1 - sum(map(size, tasks)) / size(first)
            result, more = work(tasks.pop(), within(progress, share, share))
            tasks += more
            yield result
        return
    done, waiting = 0.0, deque([first])
    running_sizes: dict[Future[tuple[Result, list[Task]]], int] = {}

    def start(task: Task) -> None:
        whole, reached = size(task), 0.0

        def note(share: float) -> None:
            nonlocal done, reached
            threads.go_on_unless_stopped(share)
            done, reached = done + whole * (share - reached), share

        running_sizes[threads.start(partial(work, task, note))] = whole

    with _Threads() as threads:
        results: list[Result] = []
        while waiting or running_sizes:
            while waiting and len(running_sizes) < most_threads:
                start(waiting.popleft())
            yield from results  # only now, so that the threads work while the caller does
            results = []
            open_size = sum(running_sizes.values()) + sum(map(size, waiting))
            progress(done / (done + _ROUNDS_AHEAD * open_size))
            for future in wait(running_sizes, _GLANCE, FIRST_COMPLETED).done:
                del running_sizes[future]
                result, more = future.result()
                waiting += more
                results.append(result)
        yield from results
