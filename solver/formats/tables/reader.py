"""Sheets -> a case, with everything that a preview needs to show how they were read."""

from collections.abc import Iterator

from solver import limits
from solver.case import Case
from solver.formats.tables.assembly import Assembly
from solver.formats.tables.bare_charts import read_unlabelled
from solver.formats.tables.cells import Cell, Looks, Sheet
from solver.formats.tables.charts import Chart, LabelledChartReader
from solver.formats.tables.columns import UNKNOWN
from solver.formats.tables.drawings import drawings_taken_out
from solver.formats.tables.findings import Choices, Findings
from solver.formats.tables.lists import ListReader, read_triples
from solver.formats.tables.numbers import Decision, decide_style, split_number
from solver.formats.tables.ratings import taken_out
from solver.formats.tables.sections import Section, find_sections, is_list_header
from solver.formats.tables.shapes import Table, recognise
from solver.numerals import STYLES
from solver.problems import Place, refusal
from solver.routes import loosely

_NUMERIC_ROLES = {"volume", "units_per_load", "loads", "unit_cost", "distance", "area"}
_IGNORED_LISTED = 20
_READING_ORDER: dict[str | None, int] = {"flows": 0, "closeness": 0, "names": 1}


class TableReader:
    def __init__(self, sheets: list[Sheet], choices: Choices) -> None:
        self.sheets, self.choices = sheets, choices
        sections, taken = list[Section](), list[Table]()
        for sheet in sheets:
            drawings, rest = drawings_taken_out(sheet)
            charts, rest = taken_out(rest)
            sections += find_sections(rest)
            taken += [
                Table(Section(sheet.name, lines=each.lines), "ratings", "closeness", ratings=each)
                for each in charts
            ] + [
                Table(Section(sheet.name, lines=each.lines), "drawing", "layout", drawing=each)
                for each in drawings
            ]
        if len(sections) > limits.TABLES:
            raise refusal("too_many_tables", limit=limits.TABLES)
        self.tables = recognise(sections, choices)
        for table in taken:
            if choices.subjects.get(len(self.tables)) == "ignored":
                table.subject = "ignored"
            self.tables.append(table)
        self.numbers = self._decide_numbers()
        self.findings = Findings(STYLES.get(choices.decimal or "", self.numbers.style))

    def read(self, name: str) -> Case | None:
        findings = self.findings
        if self.numbers.doubtful and not self.choices.decimal:
            value = findings.style.parse(self.numbers.doubtful) or 0
            findings.warn(
                "number_doubtful", text=self.numbers.doubtful, value=findings.style.exact(value)
            )
        # Flows first and names next, since the other tables lean on them.
        for table in sorted(self.tables, key=lambda each: _READING_ORDER.get(each.subject, 2)):
            if table.subject == "names" and not self._are_names(table):
                table.subject = "ignored"
            self._read_table(table)
        case = None
        if findings.products or findings.flows or findings.ratings:
            case = Assembly(findings, self.choices.grid).case(name)
        elif not findings.errors:
            findings.error("only_a_layout" if findings.layouts else "no_table", Place())
        if findings.units:
            findings.warn(
                "units_dropped",
                next(iter(findings.units.values())).place,
                units=", ".join(findings.units),
            )
        if findings.errors:
            return None
        self._report_ignored()
        return case

    def _are_names(self, table: Table) -> bool:
        """Any two columns of words look like names, so with no header they must match the flows."""
        section = table.section
        is_headed = section.header and is_list_header(section.header)
        if (
            is_headed
            or table.named_subject == "names"
            or self.tables.index(table) in self.choices.subjects
        ):
            return True
        known = {loosely(label.text) for label in self.findings.mentions()}
        return 2 * sum(
            any(loosely(c.text) in known for c in line.cells) for line in section.lines
        ) > len(section.lines)

    def _decide_numbers(self) -> Decision:
        written = (split_number(cell.text) for cell in self._value_cells() if cell.number is None)
        digits = dict.fromkeys(number.digits for number in written if number)
        return decide_style(digits, any(sheet.separator == "," for sheet in self.sheets))

    def _value_cells(self) -> Iterator[Cell]:
        for table in self.tables:
            chart = table.section.chart
            if table.ratings and table.subject != "ignored":
                yield from (row.area for row in table.ratings.rows if row.area)
            for line in table.section.lines if table.subject != "ignored" else ():
                for column, cell in line.at.items():
                    is_in_chart = (
                        column > chart.label_column if chart else table.shape == "bare chart"
                    )
                    if is_in_chart or table.roles.get(column) in _NUMERIC_ROLES:
                        yield cell

    def _read_table(self, table: Table) -> None:
        findings, section, subject = self.findings, table.section, table.subject
        if subject == "ignored":
            return
        if subject == "flows" and (findings.products or findings.flows):
            findings.warn("flows_added", table.first_cell.place)
        if subject is None:
            self._doubt(table)
        elif table.ratings:
            table.ratings.read_into(findings)
        elif table.drawing:
            findings.use(cell for line in table.drawing.lines for cell in line.cells)
            findings.layouts.append(table.drawing.rows)
        elif table.shape == "grid":
            self._read_grid(table)
        elif table.shape == "triples":
            read_triples(findings, section, subject)
        elif table.shape == "list":
            self._read_list(table, subject)
        elif section.chart:
            reader = LabelledChartReader(findings, section, section.chart)
            self._keep_chart(reader.read(), table)
            if subject == "flows":
                reader.read_areas()
        else:
            known = findings.chart_order or [code for code, _ in findings.names]
            labels = known if subject == "costs" else []
            self._keep_chart(read_unlabelled(findings, section, labels), table)

    def _doubt(self, table: Table) -> None:
        """A table of numbers might change the answer, so it is asked about and not passed over."""
        cells = [cell for line in table.section.lines[:50] for cell in line.cells]
        numbers = sum(cell.looks is Looks.NUMBER for cell in cells)
        is_alone = not any(other.subject == "flows" for other in self.tables)
        if table.shape != "list":
            self.findings.error("subject_unknown", table.first_cell.place)
        elif numbers and is_alone:
            self.findings.error("columns_unknown", table.first_cell.place)

    def _read_list(self, table: Table, subject: str) -> None:
        reader = ListReader(self.findings, table.section, table.roles)
        has_pairs = table.has("pair") or (table.has("from") and table.has("to"))
        has_amount = table.has("volume", "loads")
        if subject == "flows" and table.has("route", "step") and has_amount:
            reader.read_products()
        elif subject == "names" and table.has("code"):
            reader.read_names()
        elif (
            subject == "costs" and not has_pairs and table.has("product") and table.has("unit_cost")
        ):
            reader.read_product_costs()
        elif (
            subject in ("flows", "costs") and has_pairs and (has_amount or table.has("unit_cost"))
        ) or (subject == "distances" and has_pairs and (has_amount or table.has("distance"))):
            reader.read_pairs(subject)
        else:
            self.findings.error("columns_unknown", table.first_cell.place)
            return
        first_cells = {
            at: c for line in reversed(table.section.all_lines) for at, c in line.at.items()
        }
        for column, role in table.roles.items():
            if role == UNKNOWN and self._splits_numbers(table, first_cells[column]):
                self.findings.error("number_split", first_cells[column])
            elif role == UNKNOWN:
                self.findings.warn("column_unknown", first_cells[column])

    def _splits_numbers(self, table: Table, first: Cell) -> bool:
        """An unquoted 1,000 or 2,5 in a comma-separated file spills past the header."""
        header = table.section.header
        is_past_header = header is not None and first.column > max(header.at)
        return is_past_header and first.text.isdigit() and self.sheets[0].separator == ","

    def _keep_chart(self, chart: Chart, table: Table) -> None:
        findings = self.findings
        if table.subject == "costs":
            findings.costs += chart.amounts
        elif table.subject == "distances":
            findings.distances += chart.amounts
            findings.locations += chart.labels
        else:
            findings.chart_order += chart.labels
            if chart.is_mirrored:
                findings.is_mirrored = True
                if not self.choices.mirrored:
                    findings.error("chart_mirrored", table.first_cell.place)
            is_halved = chart.is_mirrored and self.choices.mirrored == "once"
            findings.flows += chart.one_half() if is_halved else chart.amounts

    def _read_grid(self, table: Table) -> None:
        lines = table.section.all_lines
        columns = sorted({column for line in lines for column in line.at})
        if len(lines) * len(columns) > limits.LOCATIONS:
            raise refusal(
                "too_many_locations", count=len(lines) * len(columns), limit=limits.LOCATIONS
            )
        rows = [[line.at.get(column) for column in columns] for line in lines]
        self.findings.use(cell for row in rows for cell in row)
        rows = [
            [cell if cell and cell.looks is not Looks.NOTHING else None for cell in row]
            for row in rows
        ]
        texts = [cell and cell.text for row in rows for cell in row]
        if (
            texts == [str(number + 1) for number in range(len(texts))]
            and table.named_subject != "layout"
        ):
            self.findings.grid = len(rows), len(columns)  # It only numbers the locations.
        else:
            self.findings.layouts.append(rows)

    def _report_ignored(self) -> None:
        """By column within a list that was read, and elsewhere by row."""
        in_lists = {
            (line.first.sheet, line.first.row)
            for table in self.tables
            if table.shape == "list" and table.subject not in (None, "ignored")
            for line in table.section.all_lines
        }
        groups: dict[Place, list[Cell]] = {}
        for cell in (cell for sheet in self.sheets for line in sheet.lines for cell in line.cells):
            if not cell.is_used and cell.looks is not Looks.NOTHING:
                is_by_column = (cell.sheet, cell.row) in in_lists
                key = (
                    Place(cell.sheet, column=cell.column)
                    if is_by_column
                    else Place(cell.sheet, cell.row)
                )
                groups.setdefault(key, []).append(cell)
        for cells in list(groups.values())[:_IGNORED_LISTED]:
            text = " · ".join(cell.text for cell in cells[:12])
            self.findings.warn("ignored", cells[0].place, value=text)
        if rest := sum(map(len, list(groups.values())[_IGNORED_LISTED:])):
            self.findings.warn("more_ignored", count=rest)
