"""What a method is, to the registry."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from solver.case import Case
from solver.problems import Place, Problem, problem
from solver.result import Options


@dataclass(frozen=True)
class Outcome:
    """The layouts a method went through, in order. The registry scores them."""

    layouts: Sequence[Sequence[int]]
    warnings: tuple[Problem, ...] = ()


@dataclass(frozen=True)
class Method:
    name: str
    run: Callable[[Case, Options], Outcome]
    objections: Callable[[Case], Iterator[Problem]]
    """Why the method does not apply to a case; nothing if it does."""
    first_iteration: int = 1
    """The number its first iteration goes by: 0 where that is only the starting layout."""


def needs_flows_and_equal_areas(case: Case) -> Iterator[Problem]:
    if case.has_areas:
        yield problem("areas_unsupported", Place("departments"))
    if len(case.departments) > 1 and not case.chart.pair_weights.any():
        yield problem("no_flow", Place("products"))
