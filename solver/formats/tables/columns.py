"""The role of each column of a list: by its header, or else by what it holds."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from itertools import pairwise

from solver.formats.tables.cells import Cell, Line, Looks
from solver.formats.tables.vocabulary import is_total, role_of

ROLES = (
    *("product", "route", "alternative", "step", "volume", "units_per_load", "loads", "unit_cost"),
    *("from", "to", "pair", "distance", "code", "name", "area", "ignored"),
)
UNKNOWN = "unknown"

Roles = dict[int, str]

_PATHS = {"route", "step", "pair", "from"}
_AMOUNTS = {"volume", "loads"}
_ROWS_SAMPLED = 200
_ROUTE_NUMBER = re.compile(r"(?:[^\W\d]+\.? ?)?\d\d?|[a-zA-Z]")
_UNSEPARATED = re.compile(r"[A-ZÑ]{2,}|(?:[A-Z]\d+){2,}")


class Columns:
    def __init__(self, header: Line | None, lines: list[Line]) -> None:
        self.header = header.at if header else {}
        self.cells: dict[int, list[Cell]] = {column: [] for column in self.header}
        for index, line in enumerate(lines):
            is_sampled = index < _ROWS_SAMPLED and not is_total(line.first.text)
            for column, cell in line.at.items():
                sample = self.cells.setdefault(column, [])
                if cell.looks is not Looks.NOTHING and (is_sampled or not sample):
                    sample.append(cell)
        self.roles: Roles = {column: self._by_header(column) for column in sorted(self.cells)}

    def decide(self, chosen: Mapping[int, str]) -> Roles:
        self._chosen = {column: role for column, role in chosen.items() if column in self.roles}
        self.roles |= self._chosen
        self._check_areas()
        self._find_route_numbers()
        self._widen_route()
        if not self._has(_PATHS):
            self._find_paths()
        elif self._has({"from"}) != self._has({"to"}):
            self._assign(self._open()[:1], "to" if self._has({"from"}) else "from")
        if self._has(_PATHS):
            self._find_products_and_amounts()
        else:
            self._find_names()
        return {
            c: role if role in (*ROLES, UNKNOWN) else "ignored" for c, role in self.roles.items()
        }

    def _by_header(self, column: int) -> str:
        cell = self.header.get(column)
        if cell and cell.text.isdigit():
            return "step"
        return (cell and role_of(cell.text)) or UNKNOWN

    def _has(self, roles: set[str]) -> bool:
        return not roles.isdisjoint(self.roles.values())

    def _open(self, *also: str) -> list[int]:
        """Columns with content whose role is still undecided, or only one of `also`."""
        return [
            column
            for column, role in self.roles.items()
            if role in (UNKNOWN, *also) and column not in self._chosen and self.cells[column]
        ]

    def _assign(self, columns: list[int], role: str) -> None:
        self.roles |= dict.fromkeys(columns, role)

    def _mostly(self, column: int, test: Callable[[Cell], object]) -> bool:
        cells = self.cells[column]
        return 2 * sum(bool(test(cell)) for cell in cells) >= len(cells) > 0

    def _is_numeric(self, column: int) -> bool:
        return self._mostly(column, lambda cell: cell.is_value)

    def _is_index(self, column: int) -> bool:
        """1, 2, 3...: it numbers the rows, and is no quantity."""
        texts = [cell.text for cell in self.cells[column]]
        if len(texts) < 2 or not all(
            text.isascii() and text.isdigit() and len(text) < 9 for text in texts
        ):
            return False
        return all(int(b) - int(a) == 1 for a, b in pairwise(texts))

    def _sharing_codes(self, columns: list[int]) -> list[int]:
        """Those that have a value which another of them has too."""
        values = {column: {cell.text.lower() for cell in self.cells[column]} for column in columns}
        holders = Counter(value for each in values.values() for value in each)
        return [column for column in columns if any(holders[value] > 1 for value in values[column])]

    def _check_areas(self) -> None:
        """In Spanish a department is an "área" too, and beside flows an area is no department's."""
        for column in self._open("area"):
            if self.roles[column] == "area" and (self._has(_PATHS) or not self._is_numeric(column)):
                self.roles[column] = "ignored"
        if self._has({"area"}) and not self._has({"code"}):
            self._assign([c for c in self._open("name") if not self._is_numeric(c)][:1], "code")

    def _find_route_numbers(self) -> None:
        """Beside the routes, a column under a like header that only counts each product's."""
        paths = [column for column, role in self.roles.items() if role in ("route", "step")]
        for column in self._open("route"):
            numbers = all(_ROUTE_NUMBER.fullmatch(cell.text) for cell in self.cells[column])
            is_beside_routes = any(
                self.roles[other] == "step" or self._mostly(other, lambda cell: cell.is_route)
                for other in paths
                if other > column
            )
            if self.roles[column] == "route" and numbers and is_beside_routes:
                self.roles[column] = "alternative"

    def _widen_route(self) -> None:
        """One header, merged over several columns of a step each."""
        for column in self._open("route"):
            if self.roles[column] != "route" or self._mostly(column, lambda cell: cell.is_route):
                continue
            rest: list[int] = []
            unheaded = set(self._open()) - set(self.header)
            while (following := column + len(rest) + 1) in unheaded:
                rest.append(following)
            if rest and not self._mostly(column, lambda cell: _UNSEPARATED.fullmatch(cell.text)):
                self._assign([column, *rest], "step")

    def _find_paths(self) -> None:
        candidates = self._open("loads", "code", "name")
        routes = [c for c in candidates if self._mostly(c, lambda cell: cell.is_route)]
        numeric = [column for column in self._open(*_AMOUNTS) if self._is_numeric(column)]
        codes = [column for column in self._open("code") if not self._is_numeric(column)]
        if not numeric and not self._has(_AMOUNTS):
            return
        if routes:
            # Names such as "P-01" look like routes too, but the true ones are longer.
            length = {
                c: sum(len(cell.text) for cell in self.cells[c]) / len(self.cells[c])
                for c in routes
            }
            repeats = [
                c for c in routes if self._shares_steps(c, max(routes, key=length.__getitem__))
            ]
            self._assign(repeats, "route")
        elif linked := self._sharing_codes(codes):
            self._assign_steps([c for c in codes if c >= linked[0]])
        elif runs := [
            c for c in codes if self._mostly(c, lambda x: _UNSEPARATED.fullmatch(x.text))
        ]:
            self._assign(runs[-1:], "route")
        elif len(codes) == 2:
            self._assign_steps(codes)
        elif not codes and len(self._open()) >= 2 and 3 <= len(numeric) <= 4:
            self._assign_steps(self._open()[:2])

    def _shares_steps(self, column: int, other: int) -> bool:
        a, b = (
            {word for cell in self.cells[c] for word in re.findall(r"\w+", cell.text)}
            for c in (column, other)
        )
        return 2 * len(a & b) >= len(a)

    def _assign_steps(self, columns: list[int]) -> None:
        if len(columns) == 2:
            self.roles |= {columns[0]: "from", columns[1]: "to"}
        else:
            self._assign(columns, "step")

    def _find_products_and_amounts(self) -> None:
        blocks = max(1, list(self.roles.values()).count("route"))
        if self._has({"route", "step"}) and not self._has({"product"}):
            spare = self._open("code", "name")
            has_other_amount = self._has(_AMOUNTS) or sum(map(self._is_numeric, spare)) > blocks
            names = [
                column
                for column in spare
                if not self._is_numeric(column)
                or self.roles[column] != UNKNOWN
                or (has_other_amount and self._is_index(column))
            ]
            self._assign(names[:blocks], "product")
        numeric = [c for c in self._open() if self._is_numeric(c)]
        if not self._has(_AMOUNTS):
            numeric = [c for c in numeric if not self._is_index(c)] or numeric
            if len(numeric) == blocks:
                self._assign(numeric, "volume" if self._has({"route", "step"}) else "loads")
            elif len(numeric) == 2 and self._has({"from"}) and not self.header:
                self.roles |= {numeric[0]: "loads", numeric[1]: "unit_cost"}
        self._assign([c for c in self._open("code", "name") if not self._is_numeric(c)], "ignored")

    def _find_names(self) -> None:
        """A code and a longer text beside it."""
        if self._has({"product"}) and self._has({"unit_cost"}):
            return
        columns = self._open("code", "name")
        texts = [column for column in columns if not self._is_numeric(column)]
        if len(columns) == 2 and texts:
            code, name = sorted(
                columns, key=lambda c: sum(len(cell.text) for cell in self.cells[c])
            )
            if name in texts:
                self.roles |= {code: "code", name: "name"}


def blocks_of(roles: Roles) -> list[Roles]:
    """A long list printed side by side repeats its columns. Each block is a list of its own."""
    amounts = [c for c, role in roles.items() if role in _AMOUNTS]
    paths = [c for c, role in roles.items() if role in ("route", "pair", "from")]
    if len(paths) < 2 or len(amounts) < len(paths):
        paths = [c for c, role in roles.items() if role == "code"] if not paths else []
    if len(paths) < 2:
        return [roles]
    columns = [column for column, role in roles.items() if role not in ("ignored", UNKNOWN)]
    before = columns.index(paths[0])
    starts = [max(0, columns.index(path) - before) for path in paths]
    return [
        {c: roles[c] for c in columns[start:end]}
        for start, end in pairwise([*starts, len(columns)])
    ]
