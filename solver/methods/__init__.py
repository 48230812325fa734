"""The registry of methods, and the one way to run them."""

import time

import numpy as np

from solver import limits, scoring, ties
from solver.case import Case
from solver.layouts import to_cells
from solver.methods import algodist, craft, score
from solver.methods.base import Method
from solver.problems import Place, raise_any, refusal
from solver.result import Iteration, Options, Result
from solver.validation import number_problems

METHODS: dict[str, Method] = {
    method.name: method for method in (algodist.METHOD, score.METHOD, craft.METHOD)
}
DEFAULT_METHOD = algodist.METHOD.name


def solve(case: Case, method: str = DEFAULT_METHOD, options: Options = Options()) -> Result:
    """Lay out `case`. Raises `InputError` where the method or the options do not suit it."""
    started = time.perf_counter()
    if method not in METHODS:
        choices = ", ".join(METHODS)
        raise refusal("unknown_choice", Place(field="method"), value=method, choices=choices)
    raise_any(number_problems(options.seconds, Place(field="seconds"), most=limits.RUN_SECONDS))
    raise_any(METHODS[method].objections(case))
    outcome = METHODS[method].run(case, options)
    iterations = tuple(
        Iteration(scoring.cost(case, locations), to_cells(case, locations), tuple(locations))
        for locations in outcome.layouts
    )
    costs = np.array([iteration.cost for iteration in iterations])
    return Result(
        method=method,
        departments=case.codes,
        iterations=iterations,
        best=int(ties.is_least(costs).argmax()),
        ideal_cost=scoring.ideal_cost(case),
        seconds=time.perf_counter() - started,
        warnings=outcome.warnings,
    )
