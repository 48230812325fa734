"""Closeness charts: whole or triangular, with or without a header, or as a list of pairs.

They are taken out of a sheet before its other tables are looked for, since those are told apart by
their numbers and a closeness chart has none.
"""

from solver import limits
from solver.formats.tables.cells import Line, Sheet
from solver.formats.tables.ratings.charts import triangle, under_a_header
from solver.formats.tables.ratings.pairs import pairs_by_column, pairs_in_order
from solver.formats.tables.ratings.rows import is_letter, words_of
from solver.formats.tables.ratings.table import RatingTable

_SHAPES = (under_a_header, pairs_by_column, pairs_in_order, triangle)


def taken_out(sheet: Sheet) -> tuple[list[RatingTable], Sheet]:
    """The closeness charts, and the sheet without them."""
    lines, tables, rest, index = sheet.lines, list[RatingTable](), list[Line](), 0
    has_letters = [any(map(is_letter, words_of(line))) for line in lines]
    while index < len(lines):
        table = None
        if sum(has_letters[index : index + 4]) > 1 and len(tables) < limits.TABLES:
            shapes = (shape(lines, index) for shape in _SHAPES)
            table = next((each for each in shapes if each and each.is_plausible), None)
        tables += [table] if table else []
        rest += table.shared if table else [lines[index]]
        index += len(table.lines) if table else 1
    return tables, Sheet(sheet.name, rest, sheet.separator)
