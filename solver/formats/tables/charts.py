"""Reading a square table of flows, unit costs or distances. Cells are matched by their labels."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from solver import limits
from solver.formats.tables.cells import Cell, Line
from solver.formats.tables.chart_header import ChartHeader, code_and_name
from solver.formats.tables.findings import Amount, Findings, Label
from solver.formats.tables.sections import Section
from solver.formats.tables.vocabulary import is_total
from solver.problems import refusal
from solver.routes import loosely

Entries = dict[int, Cell]


@dataclass
class Chart:
    labels: list[Label] = field(default_factory=list)
    amounts: list[Amount] = field(default_factory=list)

    def by_pair(self) -> dict[tuple[str, str], float]:
        return {
            (loosely(a.origin.text), loosely(a.destination.text)): a.value for a in self.amounts
        }

    @property
    def is_mirrored(self) -> bool:
        moves = {
            pair: value for pair, value in self.by_pair().items() if value and pair[0] != pair[1]
        }
        return bool(moves) and all(moves.get((b, a)) == value for (a, b), value in moves.items())

    def one_half(self) -> list[Amount]:
        position = {loosely(label.text): index for index, label in enumerate(self.labels)}
        return [
            a
            for a in self.amounts
            if position[loosely(a.origin.text)] <= position[loosely(a.destination.text)]
        ]


def triangle_offsets(lengths: Sequence[int], size: int) -> list[int] | None:
    """Where each row starts, if rows of these lengths, with no gaps, make a square or a half."""
    count = len(lengths)
    if all(length == size for length in lengths):
        return [0] * count
    steps = {later - earlier for earlier, later in pairwise(lengths)}
    if steps == {-1} and lengths[0] in (size, size - 1):
        return [size - length for length in lengths]
    if steps == {1} and lengths[0] in (0, 1) and lengths[-1] in (size, size - 1):
        return [0] * count
    return None


def read_entry(findings: Findings, origin: Label, destination: Label, cell: Cell) -> Amount | None:
    if loosely(origin.text) == loosely(destination.text) and cell.text in ("x", "X", "\\", "/"):
        cell.is_used = True
        return None
    value = findings.number(cell)
    return None if value is None else Amount(origin, destination, value, cell)


def _last_is_sum(rows: Sequence[Sequence[float]]) -> bool:
    """Of at least two rows that have something, so that it can hardly be chance."""
    if sum(map(any, rows[:-1])) < 2 or sum(map(bool, rows[-1])) < 2:
        return False
    return all(math.isclose(sum(column[:-1]), column[-1]) for column in zip(*rows, strict=True))


class LabelledChartReader:
    def __init__(self, findings: Findings, section: Section, header: ChartHeader) -> None:
        self.findings, self.header = findings, header
        if max(len(header.columns), len(section.lines)) > limits.LOCATIONS + 2:
            count = max(len(header.columns), len(section.lines))
            raise refusal(
                "too_many", header.line.first.place, count=count, limit=limits.DEPARTMENTS
            )
        self.total_columns = [at for at, cell in header.columns.items() if is_total(cell.text)]
        self.columns = {
            at: Label(cell.text, cell)
            for at, cell in header.columns.items()
            if at not in self.total_columns
        }
        self.total_lines = [line for line in section.lines if is_total(line.first.text)]
        self.lines = [
            line
            for line in section.lines
            if line not in self.total_lines and not header.is_about_areas(line.first.text)
        ]
        self.area_lines = [each for each in section.lines if header.is_about_areas(each.first.text)]
        if not header.line.is_packed:
            self._set_aside_margins()

    def _set_aside_margins(self) -> None:
        """A column of remarks, or sums under a name that we do not know, is no department."""
        label_at = self.header.label_column
        in_rows = {
            loosely(self._code(line.at[label_at])[0]) for line in self.lines if label_at in line.at
        }
        for at, label in list(self.columns.items()):
            cells = [line.at[at] for line in self.lines if at in line.at]
            if (
                loosely(label.text) not in in_rows
                and len(cells) > 1
                and not any(c.is_value for c in cells)
            ):
                del self.columns[at]
        if not self.columns:
            return
        table = [
            [self.findings.peek(line.at.get(at)) for at in self.columns] for line in self.lines
        ]
        last_at, last_column = next(reversed(self.columns.items()))
        if loosely(last_column.text) not in in_rows and _last_is_sum(
            list(zip(*table, strict=True))
        ):
            self.total_columns.append(last_at)
            self.findings.warn("taken_as_total", self.columns.pop(last_at).cell)
        last_label = self.lines[-1].at.get(label_at) if self.lines else None
        if last_label and not self.header.has_label(last_label.text) and _last_is_sum(table):
            self.total_lines.append(self.lines.pop())
            self.findings.warn("taken_as_total", last_label)

    def read(self) -> Chart:
        findings = self.findings
        findings.use(
            cell for at, cell in self.header.line.at.items() if at <= self.header.label_column
        )
        findings.use(self.header.columns[at] for at in (*self.columns, *self.total_columns))
        rows: list[Label] = []
        by_column: dict[int, list[Amount]] = {at: [] for at in self.columns}
        for line, entries in zip(self.lines, self._entries(), strict=True):
            label = self._label(line)
            if label is None:
                if not self._are_column_sums(line, by_column):
                    findings.error("row_unlabelled", line.first)
                continue
            rows.append(label)
            row = []
            for at, cell in entries.items():
                if at in self.columns and (
                    amount := read_entry(findings, label, self.columns[at], cell)
                ):
                    by_column[at].append(amount)
                    row.append(amount.value)
            self._read_margin(entries, row)
        for line in self.total_lines:
            self._check_total_line(line, by_column)
        amounts = sorted(
            (a for column in by_column.values() for a in column), key=lambda a: a.cell.row
        )
        return Chart(self._merged_labels(rows), amounts)

    def read_areas(self) -> None:
        """From a column beside the chart, or a row under it."""
        found: list[tuple[Label, Cell, Cell | None]] = []
        if heading := self.header.area_heading:
            for line in self.lines:
                if label := line.at.get(self.header.label_column):
                    code = Label(self._code(label)[0], label)
                    found.append((code, heading, line.at.get(heading.column)))
        for line in (each for each in self.area_lines if not each.is_packed):
            found += [(code, line.first, line.at.get(at)) for at, code in self.columns.items()]
        for code, title, cell in found:
            if cell and cell.is_value and (area := self.findings.number(cell)):
                self.findings.use([title])
                self.findings.areas.append((code, area))

    def _entries(self) -> list[Entries]:
        values = [
            {at: c for at, c in line.at.items() if at > self.header.label_column}
            for line in self.lines
        ]
        if not any(line.is_packed for line in self.lines):
            return values
        # Empty cells have left no trace, so only a full or triangular chart can be placed.
        totals, size = len(self.total_columns), len(self.columns)
        lengths = [len(row) - totals for row in values]
        offsets = triangle_offsets(lengths, size)
        is_in_order = [loosely(self._code(line.first)[0]) for line in self.lines] == [
            loosely(label.text) for label in list(self.columns.values())[: len(self.lines)]
        ]
        if offsets is None or (any(offsets) and not is_in_order):
            for line, length in zip(self.lines, lengths, strict=True):
                if length not in (0, size):
                    self.findings.misaligned("row_uneven", line, count=length, expected=size)
            return [
                row if length == size else {} for row, length in zip(values, lengths, strict=True)
            ]
        columns = list(self.columns)
        return [
            dict(
                zip(
                    [*columns[offset : offset + length], *self.total_columns],
                    row.values(),
                    strict=False,
                )
            )
            for row, offset, length in zip(values, offsets, lengths, strict=True)
        ]

    def _code(self, cell: Cell) -> tuple[str, str]:
        return code_and_name(cell.text, self.header.labels)

    def _label(self, line: Line) -> Label | None:
        if (cell := line.at.get(self.header.label_column)) is None:
            return None
        code, name = self._code(cell)
        beside = [
            other
            for at, other in line.at.items()
            if abs(at - self.header.label_column) == 1
            and at not in self.header.columns
            and not other.is_value
        ]
        # A word beside one row only is the side's title, "From"; beside every row it is a name.
        if beside and not name and all(beside[0].column in other.at for other in self.lines[:3]):
            name = beside[0].text
            self.findings.use(beside[:1])
        self.findings.use([cell])
        if name:
            self.findings.names.append((Label(code, cell), name))
        return Label(code, cell)

    def _read_margin(self, entries: Entries, row: list[float]) -> None:
        """A row's total, and any number under no label, which must not be lost in silence."""
        for at, cell in entries.items():
            if at in self.total_columns:
                self.findings.check_total(cell, row)
            elif at not in self.columns and at not in self.header.line.at and cell.is_value:
                value = self.findings.number(cell)
                if value and abs(value - sum(row)) > 1e-6 * value:
                    self.findings.error("column_unlabelled", cell)

    def _are_column_sums(self, line: Line, by_column: dict[int, list[Amount]]) -> bool:
        quiet = Findings(self.findings.style)
        self._check_sums(quiet, line, by_column)
        return line is self.lines[-1] and not (quiet.warnings or quiet.errors)

    def _check_total_line(self, line: Line, by_column: dict[int, list[Amount]]) -> None:
        self.findings.use([line.first])
        if not line.is_packed or len(line.at) > len(self.columns):
            self._check_sums(self.findings, line, by_column)

    def _check_sums(
        self, findings: Findings, line: Line, by_column: dict[int, list[Amount]]
    ) -> None:
        for at, cell in line.at.items():
            if at in by_column:
                findings.check_total(cell, (amount.value for amount in by_column[at]))
            elif at in self.total_columns:
                findings.check_total(
                    cell, (a.value for column in by_column.values() for a in column)
                )

    def _merged_labels(self, rows: list[Label]) -> list[Label]:
        """The header's order. A label that only a row has goes before the next row's."""
        for side in (rows, list(self.columns.values())):
            seen = set()
            for label in side:
                if loosely(label.text) in seen:
                    self.findings.error("duplicate", label.cell.place, code=label.text)
                seen.add(loosely(label.text))
        before: dict[str, list[Label]] = {}
        waiting: list[Label] = []
        for label in rows:
            if loosely(label.text) in self.header.labels:
                before[loosely(label.text)], waiting = waiting, []
            else:
                waiting.append(label)
                self.findings.warn("row_only", label.cell.place, code=label.text)
        if not before:
            self.findings.warn("labels_disjoint", self.header.line.first.place)
        ordered = (
            each for c in self.columns.values() for each in (*before.get(loosely(c.text), []), c)
        )
        return [*ordered, *waiting]
