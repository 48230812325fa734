"""The registry of methods, and the one way to run them."""

from collections.abc import Iterator, Sequence

from solver import limits, scoring, ties
from solver.case import Case
from solver.layouts import to_cells
from solver.methods import algodist, craft, exact, genetic, score, search
from solver.methods.base import Method, Outcome
from solver.methods.compiling import compile_kernels
from solver.problems import Place, Problem, problem, raise_any, refusal
from solver.result import Iteration, Moment, Options, Result
from solver.validation import number_problems
from solver.watch import Watch

METHODS: dict[str, Method] = {
    module.METHOD.name: module.METHOD for module in (algodist, score, craft, search, exact, genetic)
}
DEFAULT_METHOD = algodist.METHOD.name

OPTION_RANGES = {
    "seconds": (0, limits.RUN_SECONDS),
    "seed": (0, limits.NUMBER),
    "threads": (1, limits.THREADS),
    "work": (0, limits.NUMBER),
    "population": (2, limits.POPULATION),
    "generations": (1, limits.GENERATIONS),
    "crossover_rate": (0, 1),
    "mutation_rate": (0, 1),
    "improvement_rate": (0, 1),
}


def solve(
    case: Case,
    method: str = DEFAULT_METHOD,
    options: Options = Options(),
    watch: Watch | None = None,
) -> Result:
    """Lay out `case`. Raises `InputError` where the method or the options do not suit it.

    Through `watch` another thread can follow the run, and stop it.
    """
    chosen, watch = suitable_method(case, method, options), watch or Watch()
    compile_kernels(chosen)
    watch.start(time_limit(method, options))
    return result_of(case, chosen, chosen.run(case, options, watch), watch)


def result_of(case: Case, method: Method, outcome: Outcome, watch: Watch) -> Result:
    iterations = tuple(_scored(case, method, locations) for locations in outcome.layouts)
    best = ties.first_least([iteration.cost for iteration in iterations])
    cost = iterations[best].cost
    bound = cost if outcome.is_proven else outcome.lower_bound
    return Result(
        method=method.name,
        departments=case.codes,
        iterations=iterations,
        best=best,
        ideal_cost=scoring.ideal_cost(case.with_routes(iterations[best].routes)),
        seconds=watch.elapsed,
        warnings=outcome.warnings,
        lower_bound=bound,
        trace=(*watch.trace, Moment(watch.elapsed, cost, bound)) if method.is_compiled else (),
        generations=outcome.generations,
    )


def suitable_method(case: Case, method: str, options: Options) -> Method:
    """Raises what `solve` would for a wrong name, number or kind of case, without solving."""
    if method not in METHODS:
        choices = ", ".join(METHODS)
        raise refusal("unknown_choice", Place(field="method"), value=method, choices=choices)
    raise_any(_option_problems(options))
    raise_any(METHODS[method].objections(case))
    return METHODS[method]


def time_limit(method: str, options: Options) -> float:
    if options.seconds is not None:
        return options.seconds
    return METHODS[method].default_seconds if options.work is None else limits.RUN_SECONDS


def _option_problems(options: Options) -> Iterator[Problem]:
    for name, (least, most) in OPTION_RANGES.items():
        value, place = getattr(options, name), Place(field=name)
        if value is None:
            continue
        if least and value < least:
            yield problem("number_too_small", place, limit=least)
        elif value > most:
            yield problem("number_too_large", place, limit=most)
        else:
            yield from number_problems(max(value, -limits.NUMBER), place)


def _scored(case: Case, method: Method, locations: Sequence[int]) -> Iteration:
    routes = (0,) * len(case.products) if case.has_alternatives else ()
    if routes and method.chooses_routes:
        routes = scoring.shortest_routes(case, locations)
    cost = scoring.cost(case.with_routes(routes), locations)
    return Iteration(cost, to_cells(case, locations), tuple(locations), routes)
