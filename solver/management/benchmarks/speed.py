"""How long AlgoDist and the reader of tables take, and how much memory AlgoDist needs."""

import statistics
import time
import tracemalloc
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from solver import limits
from solver.case import Case, Department, Flow
from solver.floor import Floor
from solver.formats.reading import read
from solver.management.tables import Rows
from solver.methods import solve
from solver.result import Result


def dense_case(departments: int, rows: int, columns: int) -> Case:
    """A flow between every two departments: the most work a case of its size can ask for."""
    random = np.random.default_rng(0)
    codes = [str(number) for number in range(1, departments + 1)]
    flows = tuple(
        Flow(a, b, float(random.integers(1, 100))) for a in codes for b in codes if a != b
    )
    name = f"{departments} departments on {rows}x{columns}"
    return Case(name, tuple(map(Department, codes)), Floor(rows, columns), flows=flows)


def solve_afresh(case: Case) -> Result:
    """Copies cache nothing, so checking the case and building its matrices are timed too."""
    return solve(replace(case, floor=replace(case.floor)))


def milliseconds(work: Callable[[], object], repeats: int) -> list[float]:
    """The median and the least. Far apart, they show that the machine was busy."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return [round(1000 * summary(times), 1) for summary in (statistics.median, min)]


def peak_megabytes(work: Callable[[], Result]) -> tuple[Result, float]:
    tracemalloc.start()
    try:
        return work(), round(tracemalloc.get_traced_memory()[1] / 1e6, 1)
    finally:
        tracemalloc.stop()


def list_of_pairs(departments: int) -> bytes:
    codes = range(1, departments + 1)
    return "\n".join(
        ["from,to,loads", *(f"{a},{b},{a + b}" for a in codes for b in codes)]
    ).encode()


def algodist_times(cases: Mapping[str, Case], is_quick: bool) -> Rows:
    trials = [(name, case, 20 if is_quick else 500) for name, case in cases.items()]
    if not is_quick:
        side = int(limits.LOCATIONS**0.5)
        hundred, largest = dense_case(100, 10, 10), dense_case(limits.DEPARTMENTS, side, side)
        trials += [(hundred.name, hundred, 5), (largest.name, largest, 1)]
    rows: Rows = [["case", "cost", "median ms", "least ms", "peak MB"]]
    for name, case, repeats in trials:
        work = partial(solve_afresh, case)
        result, megabytes = peak_megabytes(work)
        rows.append([name, result.cost, *milliseconds(work, repeats), megabytes])
    return rows


def reading_times() -> Rows:
    rows: Rows = [["rows of pairs read", "median ms", "least ms"]]
    for departments in (64, 128, limits.DEPARTMENTS):
        work = partial(read, list_of_pairs(departments))
        rows.append([departments**2, *milliseconds(work, 3)])
    return rows
