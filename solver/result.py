"""What every method takes besides the case, and what every method returns."""

from dataclasses import dataclass

from solver import limits, scoring
from solver.case import Cells
from solver.layouts import Locations
from solver.problems import Problem


@dataclass(frozen=True)
class Options:
    """A method reads the options that concern it and ignores the rest."""

    start: Cells | None = None
    exchanges: str = "2"
    seconds: float = limits.RUN_SECONDS
    seed: int = 0


@dataclass(frozen=True)
class Iteration:
    cost: float
    cells: Cells
    locations: Locations


@dataclass(frozen=True)
class Result:
    """`best` is the index in `iterations` of the answer."""

    method: str
    departments: tuple[str, ...]
    iterations: tuple[Iteration, ...]
    best: int
    ideal_cost: float
    seconds: float
    warnings: tuple[Problem, ...] = ()

    @property
    def cost(self) -> float:
        return self.iterations[self.best].cost

    @property
    def cells(self) -> Cells:
        return self.iterations[self.best].cells

    @property
    def locations(self) -> Locations:
        return self.iterations[self.best].locations

    @property
    def efficiency(self) -> float:
        return scoring.efficiency(self.ideal_cost, self.cost)
