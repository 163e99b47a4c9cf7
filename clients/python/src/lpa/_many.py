"""Solves many independent problems, in chunks, on an executor. Each worker thread keeps one server."""

from __future__ import annotations

import copy
import math
import os
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from typing import TYPE_CHECKING, Any

from ._calls import solve_wire
from ._options import Options, check_options
from ._problem import Problem, ProblemLike, problem_to_wire
from ._results import Result
from ._servers import Server, thread_server
from ._wire import Json

if TYPE_CHECKING:
    from typing_extensions import Unpack

Task = Json | Exception
"""A problem in the server's form, or why it could not be put in that form."""
Answers = list[Result | Exception]

# Enough chunks that workers finish together although problems differ in difficulty.
_CHUNKS_PER_CORE = 8
# A scheduler spends milliseconds on a task, which is little beside this many of even the smallest solves.
_LARGEST_CHUNK = 100
# How often, in seconds, the servers of an interrupted study are stopped until its threads have all noticed.
_STOP_INTERVAL = 0.02


def solve_many(
    problems: Iterable[ProblemLike],
    executor: Executor | None = None,
    *,
    chunk_size: int | None = None,
    **options: Unpack[Options],
) -> Answers:
    """Returns the results in order. Where a problem is bad, or its solve is lost, the exception takes its place.

    By default the work is spread over one local server for each core. `executor` is any `concurrent.futures` executor,
    or a Dask `Client`; it is left running. The options apply to each solve, and `threads` is 1 unless given.
    """
    check_options(options)  # A misspelt option is one error, not one for each problem.
    if options.get("threads") is None:
        options["threads"] = 1
    if isinstance(problems, Problem | Mapping):
        raise TypeError("Cannot use problems: expected several problems, received one")
    if chunk_size is not None and (not isinstance(chunk_size, int) or chunk_size < 1):
        raise ValueError(f"Cannot use chunk_size: expected a whole number of at least 1, received {chunk_size!r}")
    # A generator may change its arrays between problems, so what it yields is copied.
    tasks = [_prepare(problem, borrow=isinstance(problems, Sequence)) for problem in problems]
    size = chunk_size or max(1, min(_LARGEST_CHUNK, math.ceil(len(tasks) / (_CHUNKS_PER_CORE * _cores()))))
    chunks = [tasks[start : start + size] for start in range(0, len(tasks), size)]
    if executor is None:
        return _solve_locally(chunks, options)
    if hasattr(executor, "get_executor"):
        executor = executor.get_executor(pure=False)
    return _gather(lambda chunk: executor.submit(_solve_chunk, chunk, options), chunks)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _prepare(problem: ProblemLike, borrow: bool) -> Task:
    try:
        wire = problem_to_wire(problem)
    except (TypeError, ValueError) as error:
        return error
    return wire if borrow else copy.deepcopy(wire)


def _solve_chunk(chunk: Iterable[Task], options: Mapping[str, Any]) -> Answers:
    answers: Answers = []
    for task in chunk:
        try:
            answers.append(task if isinstance(task, Exception) else solve_wire(task, options))
        except Exception as error:
            answers.append(error)
    return answers


def _gather(submit: Callable[[list[Task]], Future[Answers]], chunks: list[list[Task]]) -> Answers:
    futures: list[Future[Answers]] = []
    answers: Answers = []
    try:
        futures.extend(submit(chunk) for chunk in chunks)
        for chunk, future in zip(chunks, futures, strict=True):
            try:
                answers.extend(future.result())
            except Exception as error:
                answers.extend([error] * len(chunk))
    except BaseException:
        for future in futures:
            future.cancel()
        raise
    return answers


def _solve_locally(chunks: list[list[Task]], options: Mapping[str, Any]) -> Answers:
    """Threads are enough, as they only wait for their servers. Ctrl-C does not reach them, so it stops the servers."""
    stopped = threading.Event()
    servers: set[Server] = set()
    futures: list[Future[Answers]] = []

    def work(chunk: list[Task]) -> Answers:
        servers.add(thread_server())
        return _solve_chunk((task for task in chunk if not stopped.is_set()), options)

    def submit(chunk: list[Task]) -> Future[Answers]:
        futures.append(threads.submit(work, chunk))
        return futures[-1]

    with ThreadPoolExecutor(_cores(), "lpa") as threads:
        try:
            return _gather(submit, chunks)
        finally:
            stopped.set()
            while wait(futures, _STOP_INTERVAL).not_done:
                for server in list(servers):
                    server.stop()
