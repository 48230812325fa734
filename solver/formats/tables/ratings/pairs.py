"""A closeness chart as a list of pairs."""

from collections.abc import Sequence

from solver.formats.tables.cells import Line
from solver.formats.tables.findings import Label
from solver.formats.tables.ratings.rows import following, is_letter
from solver.formats.tables.ratings.table import RatingTable
from solver.formats.tables.vocabulary import is_about_closeness, is_about_reasons
from solver.routes import loosely, parse_routes


def pairs(lines: Sequence[Line], index: int) -> RatingTable | None:
    """Two departments and a letter. Only under a header may a reason follow, or a slip be one."""
    header = lines[index]
    is_headed = len(header.at) > 1 and any(is_about_closeness(c.text) for c in header.cells)
    columns = _letter_and_reason_columns(header, lines[index + 1]) if is_headed else []
    table, mentions = RatingTable([header] if is_headed else []), []
    for line in following(lines, index + is_headed):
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
        if not (is_slip or is_letter(rest[0])):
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
        if at in header.at and is_about_closeness(header.at[at].text) and is_letter(cell)
    ]
    reasons = [at for at, cell in header.at.items() if is_about_reasons(cell.text)]
    return letters[-1:] + reasons[:1] if letters else []
