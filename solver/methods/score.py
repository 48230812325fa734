"""The layout in `options.start`, as it is: for checking one's own answer, or a book's."""

from solver.case import Case
from solver.layouts import checked_locations
from solver.methods.base import Method, Outcome, needs_flows_and_equal_areas
from solver.problems import refusal
from solver.result import Options
from solver.watch import Watch


def run(case: Case, options: Options, watch: Watch) -> Outcome:
    if options.start is None:
        raise refusal("start_needed")
    return Outcome([checked_locations(case, options.start)])


METHOD = Method("score", run, needs_flows_and_equal_areas)
