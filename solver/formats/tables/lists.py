"""Reading the tables that have a row an item: products, pairs and names."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from solver import limits
from solver.formats.tables.cells import Cell, Line, Looks
from solver.formats.tables.columns import UNKNOWN, Roles, blocks_of
from solver.formats.tables.findings import Amount, Findings, Label, ProductRow
from solver.formats.tables.route_cells import RouteColumn
from solver.formats.tables.sections import Section
from solver.formats.tables.vocabulary import is_total, role_of
from solver.problems import Place, refusal

_AMOUNT_ROLES = {
    "flows": ("loads", "volume", "unit_cost"),
    "costs": ("unit_cost", "loads", "volume"),
    "distances": ("distance", "loads", "volume"),
}


@dataclass
class Row:
    """One line of one block."""

    line: Line
    roles: Roles

    def all(self, role: str) -> list[Cell]:
        return [cell for column, cell in self.line.at.items() if self.roles.get(column) == role]

    def cell(self, role: str) -> Cell | None:
        return self.line.at.get(self.column(role) or 0)

    def column(self, role: str) -> int | None:
        return next((column for column, its in self.roles.items() if its == role), None)

    def place(self, role: str) -> Place:
        return self.line.first.place._replace(column=self.column(role))


class ListReader:
    def __init__(self, findings: Findings, section: Section, roles: Roles) -> None:
        self.findings, self.section, self.roles = findings, section, roles
        self.present = set(roles.values())
        header = section.header.at if section.header else {}
        findings.use(cell for at, cell in header.items() if roles[at] not in ("ignored", UNKNOWN))
        paths = [at for at, role in roles.items() if role in ("route", "pair")]
        self.routes = RouteColumn(
            [line.at[at] for line in section.lines for at in paths if at in line.at]
        )
        if cell := self.routes.with_asides:
            findings.warn("asides_dropped", cell)

    def rows(self) -> Iterator[Row]:
        blocks = blocks_of(self.roles)
        lines = [line for line in self.section.lines if not self._numbers_the_steps(line)]
        if len(blocks) == 1 and "step" not in self.present:
            lines = self._without_shifted(lines)
        for block in blocks:
            columns = {at for at, role in block.items() if role not in ("ignored", UNKNOWN)}
            above: list[Row] = []
            earlier: dict[str, float] = defaultdict(float)
            for line in (line for line in lines if not columns.isdisjoint(line.at)):
                if is_total(line.first.text):
                    self._check_totals(Row(line, block), above, earlier)
                    above = []
                else:
                    above.append(Row(line, block))
                    yield above[-1]

    def _without_shifted(self, lines: list[Line]) -> list[Line]:
        """In a packed line with a value too few or too many, the others may be in any column."""

        def value_columns(line: Line) -> tuple[int, ...]:
            return tuple(at for at, cell in line.at.items() if cell.is_value and at > 1)

        packed = [line for line in lines if line.is_packed and not is_total(line.first.text)]
        counts = Counter(map(value_columns, packed))
        usual = max(counts, key=lambda columns: (counts[columns], len(columns)), default=())
        shifted = {line for line in packed if value_columns(line) != usual and self._has_numbers}
        for line in (line for line in packed if line in shifted):
            self.findings.misaligned("row_shifted", line)
        return [line for line in lines if line not in shifted]

    @property
    def _has_numbers(self) -> bool:
        return not self.present.isdisjoint(("volume", "loads", "unit_cost", "distance"))

    def _numbers_the_steps(self, line: Line) -> bool:
        """The second line of a header: 1, 2, 3 or Op 1, Op 2 under "Route"."""
        is_steps = line is self.section.lines[0] and all(self.roles[at] == "step" for at in line.at)
        return is_steps and all(
            cell.text == str(n) or role_of(cell.text) == "step"
            for n, cell in enumerate(line.cells, 1)
        )

    def _check_totals(self, row: Row, above: list[Row], earlier: dict[str, float]) -> None:
        """A subtotal adds the rows since the last one, and a grand total the `earlier` ones too."""
        self.findings.use([row.line.first])
        for role in ("volume", "loads"):
            part = sum(self.findings.peek(each.cell(role)) for each in above)
            earlier[role] += part
            if (cell := row.cell(role)) and cell.is_value:
                is_subtotal = math.isclose(self.findings.peek(cell), part)
                self.findings.check_total(cell, [part if is_subtotal else earlier[role]])

    def _required(self, row: Row, role: str) -> float:
        value = self.findings.number(row.cell(role))
        if row.cell(role) is None:
            self.findings.error("missing", row.place(role))
        return value or 0

    def _paths(self, cell: Cell) -> list[list[Label]]:
        cell.is_used = True
        if self.routes.is_date(cell):
            self.findings.error("route_is_date", cell)
            return []
        steps = self.routes.routes(cell)
        if (longest := max(map(len, steps), default=0)) > limits.ROUTE_STEPS:
            self.findings.error("route_too_long", cell, count=longest, limit=limits.ROUTE_STEPS)
            return []
        routes = [[Label(step, cell) for step in route] for route in steps]
        if not routes or min(map(len, routes)) < 2:
            self.findings.error("route_too_short", cell)
            return []
        return routes

    def _routes_of(self, row: Row) -> list[list[Label]]:
        if cells := row.all("route"):
            # A dash stands for an alternative that this product does not have.
            self.findings.use(cells)
            cells = [cell for cell in cells if cell.looks is not Looks.NOTHING] or cells
            return [route for cell in cells for route in self._paths(cell)]
        self.findings.use(row.all("step"))
        steps = [
            Label(cell.text, cell) for cell in row.all("step") if cell.looks is not Looks.NOTHING
        ]
        if len(steps) < 2:
            where = (
                steps[0].cell if steps else row.place("route" if row.column("route") else "step")
            )
            self.findings.error("route_too_short", where)
            return []
        return [steps]

    def read_products(self) -> None:
        findings = self.findings
        by_units = "volume" in self.present and (
            "units_per_load" in self.present or "loads" not in self.present
        )
        amount = "volume" if by_units else "loads"
        rows = list(self.rows())
        if (count := len(findings.products) + len(rows)) > limits.PRODUCTS:
            raise refusal("too_many", Place("products"), count=count, limit=limits.PRODUCTS)
        above: ProductRow | None = None
        for row in rows:
            findings.use([row.cell("alternative")])
            if above and self._is_alternative(row, above, amount):
                above.routes.extend(self._routes_of(row))
                continue
            routes, volume = self._routes_of(row), self._required(row, amount)
            units = findings.number(row.cell("units_per_load")) if by_units else None
            loads = findings.number(row.cell("loads")) if by_units else None
            if loads is not None and abs(volume / (units or 1) - loads) > 1e-3 * loads:
                findings.warn(
                    "loads_differ", row.place("loads"), stated=loads, real=volume / (units or 1)
                )
            name = row.cell("product")
            findings.use([name])
            cost = findings.number(row.cell("unit_cost"))
            cells = {
                "name": name,
                "routes": routes[0][0].cell if routes else None,
                "units_per_load": row.cell("units_per_load"),
            }
            sources = {field: cell for field, cell in cells.items() if cell}
            above = None
            if routes:
                text, units = name.text if name else "", 1 if units is None else units
                above = ProductRow(text, routes, volume, units, cost, sources)
                findings.products.append(above)

    def _is_alternative(self, row: Row, above: ProductRow, amount: str) -> bool:
        """Another route of the product above: the row has no other name, and no other numbers."""
        name, findings = row.cell("product"), self.findings
        if not above.name or (name and name.text != above.name):
            return False
        own = {amount: above.volume, "units_per_load": above.units_per_load}
        own["unit_cost"] = above.unit_cost or 0
        cells = {role: cell for role in own if (cell := row.cell(role))}
        given = {role: cell for role, cell in cells.items() if cell.looks is not Looks.NOTHING}
        if any(findings.peek(cell) != own[role] for role, cell in given.items()):
            return False
        if "alternative" not in self.present:
            if amount in given:
                if name:
                    findings.warn("product_repeats", name)
                return False
            if not name:
                findings.warn("taken_as_alternative", row.line.first, product=above.name)
        findings.use([name, *cells.values()])
        return True

    def read_pairs(self, subject: str) -> None:
        role = next(role for role in _AMOUNT_ROLES[subject] if role in self.present)
        has_cost = subject == "flows" and role != "unit_cost"
        for row in self.rows():
            ends, value = self._ends(row), self._required(row, role)
            cost = self.findings.number(row.cell("unit_cost")) if has_cost else None
            if subject == "flows" and role == "volume":
                value /= self.findings.number(row.cell("units_per_load")) or 1
            if ends and (cell := row.cell(role)):
                getattr(self.findings, subject).append(Amount(ends[0], ends[1], value, cell, cost))

    def _ends(self, row: Row) -> list[Label]:
        if cell := row.cell("pair"):
            paths = self._paths(cell)
            if paths and [len(path) for path in paths] != [2]:
                self.findings.error("expected_pair", cell)
                return []
            return paths[0] if paths else []
        ends = []
        for role in ("pair",) if row.column("pair") else ("from", "to"):
            if cell := row.cell(role):
                self.findings.use([cell])
                ends.append(Label(cell.text, cell))
            else:
                self.findings.error("missing", row.place(role))
        return ends if len(ends) == 2 else []

    def read_names(self) -> None:
        for row in self.rows():
            code, name = row.cell("code"), row.cell("name")
            self.findings.use([code, name])
            if code:
                self.findings.names.append((Label(code.text, code), name.text if name else ""))
                if area := self.findings.number(row.cell("area")):
                    self.findings.areas.append((Label(code.text, code), area))
            else:
                self.findings.error("missing", row.place("code"))

    def read_product_costs(self) -> None:
        for row in self.rows():
            cost = self._required(row, "unit_cost")
            if name := row.cell("product"):
                self.findings.use([name])
                self.findings.product_costs.append((Label(name.text, name), cost))


def read_triples(findings: Findings, section: Section, subject: str) -> None:
    """Cells such as `1,5,1000`, in any arrangement."""
    for cell in (cell for line in section.lines for cell in line.cells):
        cell.is_used = True
        parts = [part.strip() for part in cell.text.strip("()").split(",")]
        if len(parts) != 3:
            findings.error("expected_triple", cell)
            continue
        value = findings.number(Cell(parts[2] or "?", cell.sheet, cell.row, cell.column)) or 0
        getattr(findings, subject).append(
            Amount(Label(parts[0], cell), Label(parts[1], cell), value, cell)
        )
