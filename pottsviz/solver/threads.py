"""Works off tasks that give rise to further tasks, on as many threads as there are cores."""

from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, ThreadPoolExecutor, wait
from typing import TypeVar

from pottsviz.types import Progress, within

Task = TypeVar("Task")
Result = TypeVar("Result")

_MOST_THREADS = 8
_ROUNDS_AHEAD = 3  # a guess at how often an open task has yet to be worked through


def allowed_cores() -> int:
    """Count those that this process may use, under its affinity and its container's quota."""
    from loky import cpu_count  # here, as most programs never need it

    return cpu_count()


def work_off(
    first: Task,
    work: Callable[[Task, Progress], tuple[Result, list[Task]]],
    size: Callable[[Task], int],
    threaded: bool,
    progress: Progress,
) -> Iterator[Result]:
    """Yield the results in any order. Only the caller's thread reports progress."""
    if not threaded:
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

    with ThreadPoolExecutor(min(allowed_cores(), _MOST_THREADS), "pottsviz") as pool:
        try:
            start(first)
            while open_sizes:
                progress(done / (done + _ROUNDS_AHEAD * sum(open_sizes.values())))
                for future in wait(open_sizes, 0.03, FIRST_COMPLETED).done:
                    del open_sizes[future]
                    result, more = future.result()
                    for task in more:
                        start(task)
                    yield result
        finally:
            stopped = True
