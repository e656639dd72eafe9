"""Shares work among as many threads as there are cores."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from pottsviz.types import Progress, within

Task = TypeVar("Task")
Result = TypeVar("Result")

_MOST_THREADS = 8
_ROUNDS_AHEAD = 3  # a guess at how often an open task has yet to be worked through
_GLANCE = 0.03  # seconds between reports of progress, while waiting for other threads
_alone = ContextVar("alone", default=False)


def allowed_cores() -> int:
    """Count those that this process may use, under its affinity and its container's quota."""
    from loky import cpu_count  # here, as most programs never need it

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


def side_by_side(jobs: Sequence[Callable[[Progress], Result]], progress: Progress) -> list[Result]:
    """Give each job a thread. The first runs on the caller's, and its progress stands for all."""
    stopped = False

    def go_on_unless_stopped(share: float) -> None:
        if stopped:
            raise CancelledError

    with ThreadPoolExecutor(len(jobs), "pottsviz") as pool:
        try:
            others = [pool.submit(job, go_on_unless_stopped) for job in jobs[1:]]
            first = jobs[0](progress)
            while wait(others, _GLANCE).not_done:
                progress(1.0)
            return [first, *(future.result() for future in others)]
        finally:
            stopped = True


def work_off(
    first: Task,
    work: Callable[[Task, Progress], tuple[Result, list[Task]]],
    size: Callable[[Task], int],
    threaded: bool,
    progress: Progress,
) -> Iterator[Result]:
    """Yield the results in any order. Only the caller's thread reports progress."""
    if not threaded or thread_count() == 1:
        tasks = [first]
        while tasks:
            share = 1 - sum(map(size, tasks)) / size(first)
            result, more = work(tasks.pop(), within(progress, share, share))
            tasks += more
            yield result
        return
    done, stopped = 0.0, False
    open_sizes: dict[Future[tuple[Result, list[Task]]], int] = {}

    def start(task: Task) -> None:
        whole, reached = size(task), 0.0

        def note(share: float) -> None:
            nonlocal done, reached
            if stopped:
                raise CancelledError
            done, reached = done + whole * (share - reached), share

        open_sizes[pool.submit(work, task, note)] = whole

    with ThreadPoolExecutor(thread_count(), "pottsviz") as pool:
        try:
            start(first)
            while open_sizes:
                progress(done / (done + _ROUNDS_AHEAD * sum(open_sizes.values())))
                for future in wait(open_sizes, _GLANCE, FIRST_COMPLETED).done:
                    del open_sizes[future]
                    result, more = future.result()
                    for task in more:
                        start(task)
                    yield result
        finally:
            stopped = True
