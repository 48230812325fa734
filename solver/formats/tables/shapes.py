"""What each table is: its shape, and what it is about."""

from dataclasses import dataclass, field

from solver.formats.tables.bare_charts import labels_and_body
from solver.formats.tables.cells import Cell, Looks
from solver.formats.tables.columns import Columns, Roles
from solver.formats.tables.drawings import Drawing
from solver.formats.tables.findings import Choices
from solver.formats.tables.ratings.table import RatingTable
from solver.formats.tables.sections import Section
from solver.formats.tables.vocabulary import subject_of

SUBJECTS = ("flows", "costs", "distances", "names", "layout", "ignored")
OF_PAIRS = ("flows", "costs", "distances")


@dataclass(eq=False)
class Table:
    """`shape` is chart, bare chart, triples, list, grid, drawing or ratings.

    `subject` is None while in doubt."""

    section: Section
    shape: str
    subject: str | None = None
    roles: Roles = field(default_factory=dict)
    ratings: RatingTable | None = None
    drawing: Drawing | None = None

    @property
    def first_cell(self) -> Cell:
        return self.section.all_lines[0].first

    @property
    def possible_subjects(self) -> tuple[str, ...]:
        if self.shape == "ratings":
            return ("closeness", "ignored")
        if self.shape == "drawing":
            return ("layout", "ignored")
        if self.shape in ("list", "grid"):
            return SUBJECTS
        return (*OF_PAIRS, "ignored")

    def has(self, *roles: str) -> bool:
        return any(role in roles for role in self.roles.values())

    @property
    def named_subject(self) -> str | None:
        section = self.section
        corner = section.chart.corner if section.chart else ""
        return subject_of(corner) or subject_of(section.title) or subject_of(section.sheet)


def recognise(sections: list[Section], choices: Choices) -> list[Table]:
    tables = [_shaped(section, index, choices) for index, section in enumerate(sections)]
    for index, table in enumerate(tables):
        chosen = choices.subjects.get(index)
        table.subject = chosen if chosen in table.possible_subjects else _evident_subject(table)
    if not any(table.subject == "flows" for table in tables):
        # With no other flows, a table of costs by pair holds weights: loads x unit cost.
        undecided = [
            table
            for index, table in enumerate(tables)
            if index not in choices.subjects
            and (table.shape != "list" or table.has("pair", "from"))
            and table.shape != "grid"
        ]
        for subject in (None, "costs"):
            if first := next((table for table in undecided if table.subject == subject), None):
                first.subject = "flows"
                break
    return tables


def _shaped(section: Section, index: int, choices: Choices) -> Table:
    if section.chart:
        return Table(section, "chart")
    lines, chosen = section.lines, choices.roles.get(index, {})
    bare_chart = None if section.header or chosen else labels_and_body(lines)
    if bare_chart and bare_chart[0]:
        return Table(section, "bare chart")
    if not section.header and len(lines) > 1 and _is_unknown_header(section):
        section.header, section.lines = lines[0], lines[1:]
    sample = [cell for line in section.lines[:20] for cell in line.cells]
    if 4 * sum(cell.looks is Looks.TRIPLE for cell in sample) > 3 * len(sample):
        return Table(section, "triples")
    is_bare = not section.header and not chosen
    is_layout = choices.subjects.get(index) == "layout" or (is_bare and _is_layout(section))
    if is_layout:
        return Table(section, "grid")
    if is_bare and bare_chart:
        return Table(section, "bare chart")
    return Table(section, "list", roles=Columns(section.header, section.lines).decide(chosen))


def _is_unknown_header(section: Section) -> bool:
    """Only words, over lines that have numbers."""
    first, *rest = section.lines[:6]
    is_words = all(cell.looks is Looks.TEXT for cell in first.cells)
    with_numbers = sum(any(cell.looks is not Looks.TEXT for cell in line.cells) for line in rest)
    return is_words and 2 * with_numbers > len(rest)


def _is_layout(section: Section) -> bool:
    """Short codes, none twice."""
    if len(section.lines) > 400:
        return False
    texts = [
        cell.text
        for line in section.lines
        for cell in line.cells
        if cell.looks is not Looks.NOTHING
    ]
    if len(set(texts)) < len(texts) or len(texts) < 3:
        return False
    if subject_of(section.title) == "layout" or subject_of(section.sheet) == "layout":
        return True
    if all(text.isdigit() for text in texts):
        return len(texts) > 3 and set(texts) == {str(n + 1) for n in range(len(texts))}
    return all(len(text) <= 3 and text[0].isalpha() and text.isalnum() for text in texts)


def _evident_subject(table: Table) -> str | None:
    named = table.named_subject
    if table.shape == "grid":
        return "layout"
    if table.shape != "list":
        return named if named in OF_PAIRS else "flows" if table.shape == "triples" else None
    if table.has("pair", "from") and not table.has("route", "step"):
        is_headed = table.section.header is not None
        if table.has("loads", "volume"):
            return named if named in OF_PAIRS and not is_headed else "flows"
        return (
            "costs" if table.has("unit_cost") else "distances" if table.has("distance") else "flows"
        )
    if table.has("route", "step"):
        return "flows"
    if table.has("product") and table.has("unit_cost"):
        return "costs"
    return "names" if table.has("code") and table.has("name", "area") else None
