"""Simulated annealing over a small population that is recombined.

An exchange of two departments that raises the cost by c is accepted with probability exp(-c/T), and
the temperature T falls from where the layout is a liquid to where it is frozen (Kirkpatrick, Gelatt
and Vecchi, 1983; Connolly, 1990). Both ends are measured on the case. Half the budget or less cools
random layouts. The rest crosses pairs of the best, and cools each child from part of the way up.

AlgoDist's answer is iteration 0, so the result is never worse. Products with alternative routes
draw theirs anew at every temperature.
"""

from solver.case import Case
from solver.methods.base import Method, Outcome, needs_flows_and_equal_areas
from solver.result import Options
from solver.watch import Watch


def run(case: Case, options: Options, watch: Watch) -> Outcome:
    # Importing numba takes a while, and AlgoDist's pages must not wait for it.
    from solver.methods.search.evolution import search

    record = search(case, options, watch)
    is_cut_short = watch.is_stopped or (options.work is not None and watch.is_over)
    return Outcome(record.layouts, watch.interruption if is_cut_short else ())


METHOD = Method(
    "search",
    run,
    needs_flows_and_equal_areas,
    first_iteration=0,
    default_seconds=10,
    chooses_routes=True,
    is_compiled=True,
)
