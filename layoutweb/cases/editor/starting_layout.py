"""The starting layout of a case with areas, as the text of a box."""

from typing import NamedTuple

from solver.case import Case, Cells


def layout_text(cells: Cells) -> str:
    codes = {code for row in cells for code in row if code}
    gap = " " if all(code.isalnum() for code in codes) else "\t"
    return "\n".join(gap.join(code or "." for code in row) for row in cells)


def shown_layout(case: Case) -> str:
    return layout_text(case.layouts[0].cells) if case.has_areas and case.layouts else ""


class Drawn(NamedTuple):
    rows: int
    columns: int
    filled: int


def grid_in(text: str) -> Drawn | None:
    """The size of a pasted grid, for a floor whose rows and columns were left empty."""
    gap = next((mark for mark in "\t;," if mark in text), None)
    rows = [line.split(gap) for line in text.splitlines() if line.strip()]
    filled = sum(bool(code.strip(" .-–—")) for row in rows for code in row)
    return Drawn(len(rows), max(map(len, rows)), filled) if filled else None
