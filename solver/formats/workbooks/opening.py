"""XLSX, XLS or ODS -> the values of its cells, in bounded time and memory."""

import json
import re
import subprocess
import sys
from dataclasses import dataclass
from typing import Any

from solver import limits
from solver.formats.tables.cells import Cell, Line, Sheet, cleaned
from solver.formats.workbooks import unpack
from solver.formats.workbooks.inspection import failed_formulas, too_large
from solver.numerals import POINT, tidy
from solver.problems import Problem, problem, refusal

_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_PATIENCE_SECONDS = 20
_OUT_OF_ROOM = re.compile(rb"(?i)alloc|memory|too large|exceed|capacity")


@dataclass(frozen=True)
class RawSheet:
    """`values` maps row and column, from 1, to text, a number, a boolean or `{"date": ...}`."""

    name: str
    is_visible: bool
    values: dict[tuple[int, int], Any]


def is_workbook(content: bytes) -> bool:
    return content.startswith(_SIGNATURES)


def open_workbook(content: bytes) -> tuple[list[RawSheet], list[Problem]]:
    """The sheets, and a warning for failed formulas that could not be traced to their cell."""
    failed = failed_formulas(content)
    sheets = []
    for name, is_visible, cells in _unpacked(content):
        values = {(at.row or 0, at.column or 0): "#ERROR" for at in failed if at.section == name}
        values |= {(row, column): value for row, column, value in cells}
        sheets.append(RawSheet(name, is_visible, dict(sorted(values.items()))))
    return sheets, [problem("formula_failed", at) for at in failed if not at.section][:10]


def _unpacked(content: bytes) -> Any:
    command = [sys.executable, unpack.__file__, str(limits.TABLE_CELLS)]
    try:
        finished = subprocess.run(
            command, input=content, capture_output=True, timeout=_PATIENCE_SECONDS
        )
    except subprocess.TimeoutExpired as error:
        raise too_large() from error
    if finished.returncode == unpack.TOO_LARGE or _OUT_OF_ROOM.search(finished.stderr):
        raise too_large()
    if finished.returncode:
        raise refusal("workbook_unreadable")
    return json.loads(finished.stdout)


def as_sheet(raw: RawSheet) -> Sheet:
    lines: dict[int, Line] = {}
    for (row, column), value in raw.values.items():
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        if text := text_of(value) if is_number else cleaned(text_of(value)):
            cell = Cell(
                text,
                raw.name,
                row,
                column,
                float(value) if is_number else None,
                isinstance(value, dict),
            )
            lines.setdefault(row, Line(row, {})).at[column] = cell
    return Sheet(raw.name, list(lines.values()))


def text_of(value: Any) -> str:
    if isinstance(value, float):
        return POINT.exact(tidy(value))
    return str(value["date"] if isinstance(value, dict) else value)
