import json
import os
import sys
from functools import partial
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from solver.case import Case, Cells
from solver.formats.csv_writer import write_csv
from solver.formats.layout_reader import read_layout
from solver.formats.results import result_to_data
from solver.management import tables
from solver.management.progress import followed
from solver.management.reading_flags import add_reading_flags, choices_from
from solver.management.terminal import LocalisedCommand, content_of, read_path
from solver.management.wording import printable, verdict
from solver.methods import DEFAULT_METHOD, METHODS, craft, solve
from solver.problems import InputError, Place, refusal
from solver.result import Options, Result

_NUMBERS = {
    "seconds": (float, "time limit; search uses all of it"),
    "seed": (int, "for methods that draw at random"),
    "threads": (int, "for search, and the search that exact begins with"),
    "work": (float, "for search: millions of exchanges to try; with a seed, it repeats exactly"),
    "population": (int, "for genetic (%(default)s)"),
    "generations": (int, "for genetic (%(default)s)"),
    "crossover_rate": (float, "for genetic, from 0 to 1 (%(default)s)"),
    "mutation_rate": (float, "for genetic, from 0 to 1 (%(default)s)"),
    "improvement_rate": (float, "for genetic: the share of children improved (%(default)s)"),
}


def named_layout(case: Case, name: str | None) -> Cells | None:
    if name is None:
        return None
    layouts = {layout.name: layout.cells for layout in case.layouts}
    if name in layouts:
        return layouts[name]
    if name == DEFAULT_METHOD:
        return solve(case).cells
    if os.path.isfile(name):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        return read_layout(content_of(Path(name)), case)
    choices = ", ".join([*layouts, DEFAULT_METHOD])
    raise refusal("unknown_choice", Place(field="--start"), value=name, choices=choices)


class Command(LocalisedCommand):
    help = "Lay out the exercise in FILE and print the result. Needs no database."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "file", metavar="FILE", type=Path, help="a case file, a table or a QAPLIB .dat"
        )
        parser.add_argument("--method", choices=list(METHODS), default=DEFAULT_METHOD)
        add_reading_flags(parser)
        parser.add_argument(
            "--start", metavar="LAYOUT", help="a layout in FILE, algodist, or a layout's file"
        )
        parser.add_argument("--exchanges", choices=list(craft.MODES), default="2", help="for craft")
        for name, (kind, purpose) in _NUMBERS.items():
            flag, default = "--" + name.replace("_", "-"), getattr(Options, name)
            parser.add_argument(flag, type=kind, default=default, metavar="N", help=purpose)
        output = parser.add_mutually_exclusive_group()
        output.add_argument("--json", action="store_true", help="print the whole result as JSON")
        output.add_argument("--csv", action="store_true", help="print the layout's grid as CSV")

    def handle(self, *args: Any, **flags: Any) -> None:
        path = flags["file"]
        try:
            reading = read_path(path, choices_from(flags))
            self.warn(path, reading.warnings)
            options = Options(
                start=named_layout(reading.case, flags["start"]),
                exchanges=flags["exchanges"],
                **{name: flags[name] for name in _NUMBERS},
            )
            work = partial(solve, reading.case, flags["method"], options)
            screen = sys.stderr if self.stderr.isatty() else None
            result = followed(work, screen, self.style_of_numbers)
        except InputError as error:
            raise self.failure(path, error) from error
        self.warn(path, result.warnings)
        if flags["json"]:
            self.stdout.write(json.dumps(result_to_data(result)))
        elif flags["csv"]:
            self._write_csv(result, to_own_stream=bool(flags.get("stdout")))
        else:
            self._write_report(reading.case.in_language(get_language()), result)

    def _write_csv(self, result: Result, to_own_stream: bool) -> None:
        content = write_csv(result.cells, self.style_of_numbers)
        text = content.decode("utf-8-sig")
        if text.isascii() or to_own_stream:
            # Plain ASCII needs no byte-order mark, and other programs prefer it without.
            self.stdout.write(text.replace("\r\n", "\n"))
        else:
            sys.stdout.buffer.write(content)

    def _write_report(self, case: Case, result: Result) -> None:
        show = self.style_of_numbers.show
        self.stdout.write(f"{printable(case.name)}\n\n")
        heading = [case.floor.location_names] if case.floor.is_table else []
        self.write_table([*heading, *result.cells], empty=".")
        summary = _("Cost %(cost)s, efficiency %(efficiency)s%% (ideal cost %(ideal)s)") % {
            "cost": show(result.cost),
            "efficiency": show(100 * result.efficiency, 2),
            "ideal": show(result.ideal_cost),
        }
        if result.lower_bound is not None:
            summary += "\n" + verdict(result, self.style_of_numbers)
        self.stdout.write(f"\n{summary}\n\n")
        if result.routes:
            self.write_table(tables.chosen_routes(case, result.iterations[result.best]))
            self.stdout.write("\n")
        self.write_table(tables.iterations(case, result))
        if case.published:
            self.stdout.write("\n")
            answers = [(answer.by, answer.cost) for answer in case.published]
            self.write_table([(_("Published answers"), _("Cost")), *answers])
