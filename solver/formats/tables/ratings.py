"""Closeness charts: whole or triangular, with or without a header, or as a list of pairs.

They are taken out of a sheet before its other tables are looked for, since those are told apart by
their numbers and a closeness chart has none.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from typing import NamedTuple

from solver import limits
from solver.formats.tables.cells import Cell, Line, Looks, Sheet
from solver.formats.tables.charts import triangle_offsets
from solver.formats.tables.findings import Findings, Label, Rating
from solver.formats.tables.vocabulary import is_about_closeness, is_about_reasons
from solver.routes import loosely, parse_routes
from solver.validation import RATINGS

_RATING = re.compile(r"([AEIOUX])(?:[ /,:-]*\(?(\d[\d ,;/]{0,30})\)?)?", re.IGNORECASE)
_SHARE_OF_LETTERS = 0.7
"""Of a chart's cells. The others are then slips to report, and not a sign of another table."""


def split_rating(text: str) -> tuple[str, str] | None:
    """`A`, `A 1,2`, `A/1` or `A(1)`, as its letter and its reason codes."""
    match = _RATING.fullmatch(text.strip())
    return (match[1].upper(), (match[2] or "").strip()) if match else None


class Row(NamedTuple):
    label: Label
    name: str
    entries: list[Cell]


@dataclass
class RatingTable:
    lines: list[Line]
    labels: list[Label] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    entries: list[tuple[Label, Label, Cell, Cell | None]] = field(default_factory=list)
    uneven: list[Line] = field(default_factory=list)
    lacks_a_row: bool = False

    @property
    def is_plausible(self) -> bool:
        letters = sum(bool(split_rating(cell.text)) for _, _, cell, _ in self.entries)
        return bool(self.uneven or self.lacks_a_row) or (
            letters > 1 and letters >= _SHARE_OF_LETTERS * len(self.entries)
        )

    def add(self, first: Label, second: Label, cell: Cell, reason: Cell | None = None) -> None:
        if cell.looks is not Looks.NOTHING and loosely(first.text) != loosely(second.text):
            self.entries.append((first, second, cell, reason))

    def read_into(self, findings: Findings) -> None:
        findings.use(cell for line in self.lines for cell in line.cells)
        findings.chart_order += self.labels
        findings.names += [(row.label, row.name) for row in self.rows if row.name]
        for line in self.uneven:
            findings.misaligned("row_shifted", line)
        if self.lacks_a_row:
            shortest = min(self.rows, key=lambda row: len(row.entries))
            findings.error("triangle_lacks_a_row", shortest.label.cell)
        for first, second, cell, reason in self.entries:
            if parts := split_rating(cell.text):
                findings.ratings.append(
                    Rating(first, second, parts[0], reason.text if reason else parts[1], cell)
                )
            else:
                findings.error(
                    "unknown_choice", cell.place, value=cell.text, choices=", ".join(RATINGS)
                )


def taken_out(sheet: Sheet) -> tuple[list[RatingTable], Sheet]:
    """The closeness charts, and the sheet without them."""
    lines, tables, rest, index = sheet.lines, list[RatingTable](), list[Line](), 0
    has_letters = [any(map(_is_letter, _words(line))) for line in lines]
    while index < len(lines):
        table = None
        if sum(has_letters[index : index + 4]) > 1 and len(tables) < limits.TABLES:
            shapes = (shape(lines, index) for shape in (_under_a_header, _pairs, _triangle))
            table = next((each for each in shapes if each and each.is_plausible), None)
        tables += [table] if table else []
        rest += [] if table else [lines[index]]
        index += len(table.lines) if table else 1
    return tables, Sheet(sheet.name, rest, sheet.separator)


def _is_letter(cell: Cell) -> bool:
    return cell.text[0] in "AEIOUXaeioux" and bool(_RATING.fullmatch(cell.text))


def _words(line: Line) -> list[Cell]:
    """Copied from a PDF, neighbouring letters may have been taken for one cell."""
    if not line.is_packed and len(line.at) > 1:
        return line.cells
    words = line.text.split()[: 2 * limits.DEPARTMENTS]
    return [Cell(word, line.first.sheet, line.number, at) for at, word in enumerate(words, 1)]


def _following(lines: Sequence[Line], index: int) -> Iterator[Line]:
    return (lines[at] for at in range(index, len(lines)))


def _row(line: Line) -> Row:
    """Its label, perhaps a name, and the letters and dashes that end it."""
    first, *others = _words(line)
    entries = list(takewhile(lambda c: _is_letter(c) or c.looks is Looks.NOTHING, reversed(others)))
    name = " ".join(cell.text for cell in others[: len(others) - len(entries)])
    code, _, own_name = first.text.partition(" ")
    if code.rstrip(".)").isdigit():
        return Row(Label(code.rstrip(".)"), first), f"{own_name} {name}".strip(), entries[::-1])
    if len(first.text) > 3 and line.is_packed:
        return Row(Label(f"{first.text} {name}".strip(), first), "", entries[::-1])
    return Row(Label(first.text, first), name, entries[::-1])


def _under_a_header(lines: Sequence[Line], index: int) -> RatingTable | None:
    header = lines[index]
    labels = {loosely(cell.text): cell for cell in _words(header)}
    table, seen = RatingTable([header]), set[str]()
    for line in _following(lines, index + 1):
        row = _row(line)
        key = loosely(row.label.text)
        if key in seen or len(seen) > limits.DEPARTMENTS or (key not in labels and not row.entries):
            break
        seen.add(key)
        table.lines.append(line)
        table.rows.append(row)
    # Half a chart may lack its first or last department on one side.
    if len(seen) < 2 or len(seen - labels.keys()) > 1 or len(labels) > len(seen) + 6:
        return None
    cells = _words(header)
    start = next(at for at, cell in enumerate(cells) if loosely(cell.text) in seen)
    columns = [Label(cell.text, cell) for cell in cells[start:]]
    if start and not (header.is_packed or len(header.at) == 1):
        under = {
            at
            for line in table.lines[1:]
            for at, cell in line.at.items()
            if cell is not line.first and _is_letter(cell)
        }
        columns[:0] = [Label(cell.text, cell) for cell in cells[:start] if cell.column in under]
    own = [row.label for row in table.rows]
    table.labels = own + columns if loosely(own[0].text) not in labels else columns + own
    if any(
        line.is_packed or (len(line.at) == 1 and row.entries)
        for line, row in zip(table.lines[1:], table.rows, strict=True)
    ):
        _place_by_length(table, columns)
    else:
        at = {label.cell.column: label for label in columns}
        table.rows = [
            _with_name_before(row, line, min(at))
            for row, line in zip(table.rows, table.lines[1:], strict=True)
        ]
        for row, line in zip(table.rows, table.lines[1:], strict=True):
            for cell in (cell for cell in line.cells[1:] if cell.column in at):
                table.add(row.label, at[cell.column], cell)
    return table


def _with_name_before(row: Row, line: Line, column: int) -> Row:
    """Where columns are known, a slip among the letters is no part of the name."""
    words = [line.first.text.removeprefix(row.label.text).lstrip(".) ")]
    words += [cell.text for cell in line.cells[1:] if cell.column < column]
    return row._replace(name=" ".join(words).strip())


def _place_by_length(table: RatingTable, columns: Sequence[Label]) -> None:
    lengths = [len(row.entries) for row in table.rows]
    offsets = triangle_offsets(lengths, len(columns))
    letters = sum(
        _is_letter(cell) and cell.text not in "xX" for row in table.rows for cell in row.entries
    )
    if offsets is None and letters > len(table.rows):
        table.uneven = [
            line
            for line, length in zip(table.lines[1:], lengths, strict=True)
            if length != len(columns)
        ][:1]
    for row, offset in zip(table.rows, offsets or (), strict=False):
        for column, cell in zip(columns[offset:], row.entries, strict=False):
            table.add(row.label, column, cell)


def _triangle(lines: Sequence[Line], index: int) -> RatingTable | None:
    """Rows that grow or shrink by one, as Muther's triangle does when it is typed."""
    rows = [_row(lines[index])]
    step = -1 if len(rows[0].entries) > 1 else 1
    for row in map(_row, _following(lines, index + 1)):
        if len(row.entries) != len(rows[-1].entries) + step or len(rows) > limits.DEPARTMENTS:
            break
        rows.append(row)
    size, labels = len(rows), [row.label for row in rows]
    offsets = triangle_offsets([len(row.entries) for row in rows], size) if size > 2 else None
    if offsets is None or len({loosely(label.text) for label in labels}) < size:
        return None
    if any(len(row.name) > limits.NAME_LENGTH or re.search(r"\b\d+$", row.name) for row in rows):
        return None
    # Such rows have lost their labels, and start with their first letter.
    if all(_is_letter(label.cell) for label in labels):
        return None
    table = RatingTable(list(lines[index : index + size]), labels, rows)
    for row, offset in zip(rows, offsets, strict=True):
        for column, cell in zip(labels[offset:], row.entries, strict=False):
            table.add(row.label, column, cell)
            # Only a cross or a dash can stand for a department against itself.
            table.lacks_a_row |= column is row.label and cell.text[0] in "AEIOUaeiou"
    return table


def _pairs(lines: Sequence[Line], index: int) -> RatingTable | None:
    """Two departments and a letter. Only under a header may a reason follow, or a slip be one."""
    header = lines[index]
    is_headed = len(header.at) > 1 and any(is_about_closeness(c.text) for c in header.cells)
    columns = _letter_and_reason_columns(header, lines[index + 1]) if is_headed else []
    table, mentions = RatingTable([header] if is_headed else []), []
    for line in _following(lines, index + is_headed):
        cells = [cell for cell in line.cells if cell.column not in columns] or line.cells
        first = cells[0]
        pair = next(iter(parse_routes(first.text)), ()) if first.is_route else ()
        ends = (
            [Label(code, first) for code in pair]
            if len(pair) == 2
            else [Label(c.text, c) for c in cells[:2]]
        )
        rest = [line.at[at] for at in columns if at in line.at] + cells[1 + (len(pair) != 2) :]
        is_slip = bool(rest) and is_headed and len(rest[0].text) == 1 and rest[0].text.isalpha()
        if len(ends) < 2 or not 0 < len(rest) <= 1 + is_headed:
            break
        if not (is_slip or _is_letter(rest[0])):
            break
        table.lines.append(line)
        table.add(ends[0], ends[1], rest[0], rest[1] if len(rest) > 1 else None)
        mentions += [loosely(end.text) for end in ends]
    # A layout's last column may be all vowels, but it names nobody twice.
    return table if is_headed or len(set(mentions)) < len(mentions) else None


def _letter_and_reason_columns(header: Line, first_row: Line) -> list[int]:
    """Empty if the header does not tell, and then they come after the departments."""
    if header.is_packed or first_row.is_packed:
        return []
    # "Relación" heads a column of pairs as often as one of letters.
    letters = [
        at
        for at, cell in first_row.at.items()
        if at in header.at and is_about_closeness(header.at[at].text) and _is_letter(cell)
    ]
    reasons = [at for at, cell in header.at.items() if is_about_reasons(cell.text)]
    return letters[-1:] + reasons[:1] if letters else []
