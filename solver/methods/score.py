"""The layout in `options.start`, as it is: for checking one's own answer, or a book's."""

from collections.abc import Iterator

from solver import closeness
from solver.case import Case
from solver.layouts import checked_locations
from solver.methods.base import Method, Outcome, needs_flows
from solver.problems import Problem, refusal
from solver.result import Options
from solver.watch import Watch


def run(case: Case, options: Options, watch: Watch) -> Outcome:
    if options.start is None:
        raise refusal("start_needed")
    return Outcome([checked_locations(case, options.start)])


def _objections(case: Case) -> Iterator[Problem]:
    return iter(()) if closeness.is_scored(case) else needs_flows(case)


METHOD = Method("score", run, _objections, run_with_areas=run)
