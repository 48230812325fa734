"""What the stages have read, used and found wrong so far."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from solver.formats.tables.cells import Cell, Line, Looks
from solver.formats.tables.numbers import split_number
from solver.numerals import POINT, NumberStyle
from solver.problems import InputError, Place, Problem, Value
from solver.validation import number_problems

Grid = tuple[int, int]

# Past this the file is of some other kind, and reading on would only spend memory.
_ENOUGH_ERRORS = 1_000


@dataclass(frozen=True)
class Choices:
    """The user's word, where a file could mean several things. Tables count from 0."""

    grid: Grid | None = None
    mirrored: str | None = None
    """`once` or `both`."""
    decimal: str | None = None
    """`point` or `comma`."""
    subjects: Mapping[int, str] = field(default_factory=dict)
    roles: Mapping[int, Mapping[int, str]] = field(default_factory=dict)
    """For each table, the role of each column, by its number in the sheet."""


class Label(NamedTuple):
    """A department or location as one cell spells it."""

    text: str
    cell: Cell


class Amount(NamedTuple):
    origin: Label
    destination: Label
    value: float
    cell: Cell
    unit_cost: float | None = None


class Rating(NamedTuple):
    first: Label
    second: Label
    letter: str
    reason: str
    cell: Cell


class ProductRow(NamedTuple):
    name: str
    routes: list[list[Label]]
    volume: float
    units_per_load: float
    unit_cost: float | None
    sources: dict[str, Cell]


@dataclass
class Findings:
    style: NumberStyle = POINT
    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    units: dict[str, Cell] = field(default_factory=dict)

    chart_order: list[Label] = field(default_factory=list)
    names: list[tuple[Label, str]] = field(default_factory=list)
    areas: list[tuple[Label, float]] = field(default_factory=list)
    ratings: list[Rating] = field(default_factory=list)
    products: list[ProductRow] = field(default_factory=list)
    product_costs: list[tuple[Label, float]] = field(default_factory=list)
    flows: list[Amount] = field(default_factory=list)
    costs: list[Amount] = field(default_factory=list)
    distances: list[Amount] = field(default_factory=list)
    locations: list[Label] = field(default_factory=list)
    layouts: list[list[list[Cell | None]]] = field(default_factory=list)
    grid: Grid | None = None
    is_mirrored: bool = False

    def mentions(self) -> Iterator[Label]:
        """Every department that the flows or the closeness chart name."""
        yield from self.chart_order
        yield from (step for row in self.products for route in row.routes for step in route)
        yield from (end for flow in self.flows for end in (flow.origin, flow.destination))
        yield from (end for rating in self.ratings for end in rating[:2])

    def use(self, cells: Iterable[Cell | None]) -> None:
        for cell in filter(None, cells):
            cell.is_used = True

    def error(self, code: str, where: Cell | Place, /, **values: Value) -> None:
        self.add(located(code, where, values))

    def add(self, error: Problem) -> None:
        self.errors.append(error)
        if len(self.errors) >= _ENOUGH_ERRORS:
            raise InputError(self.errors)

    def warn(self, code: str, where: Cell | Place = Place(), /, **values: Value) -> None:
        self.warnings.append(located(code, where, values))

    def number(self, cell: Cell | None) -> float | None:
        """None for an empty cell or a dash. A faulty one gets its error, and stands as 1."""
        if cell is None:
            return None
        cell.is_used = True
        if cell.looks is Looks.NOTHING:
            return None
        value = cell.number
        if value is None and not cell.is_date and (written := split_number(cell.text)):
            value = self.style.parse(written.digits)
            if written.unit:
                self.units.setdefault(written.unit.lower(), cell)
        if value is None:
            self.error("not_a_number", cell.place, value=cell.text, example=self.style.show(0.5))
            return 1
        for problem in number_problems(value, Place()):
            self.error(problem.code, cell, **problem.values)
            return 1
        return value

    def peek(self, cell: Cell | None) -> float:
        """Its number or 0, with no error and without counting as used."""
        written = cell and split_number(cell.text)
        if cell is None or not written:
            return 0
        return cell.number or self.style.parse(written.digits) or 0

    def misaligned(self, code: str, line: Line, /, **values: Value) -> None:
        self.error(code, line.first.place._replace(column=None), cell=line.text, **values)

    def check_total(self, cell: Cell, parts: Iterable[float]) -> None:
        stated, real = self.number(cell) or 0, sum(parts)
        if abs(stated - real) > 1e-6 * max(stated, real):
            self.warn("total_differs", cell.place, stated=stated, real=real)


def located(code: str, where: Cell | Place, values: Mapping[str, Value]) -> Problem:
    """With a cell, the problem quotes what the cell says."""
    if isinstance(where, Cell):
        return Problem(code, where.place, {**values, "cell": where.text})
    return Problem(code, where, values)
