"""A run's downloads."""

from collections.abc import Callable
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from layoutweb.http import download
from layoutweb.numbers import active_style
from layoutweb.runs.access import own_run
from layoutweb.runs.sections import ResultPage
from solver.formats.csv_writer import Table, write_csv
from solver.management import tables
from solver.numerals import STYLES

CSV_TABLES: dict[str, tuple[object, Callable[[ResultPage], Table]]] = {
    "layout": (_("Layout as a grid"), lambda page: page.iteration.cells),
    "departments": (
        _("Layout by department"),
        lambda page: tables.layout_by_department(page.case, page.iteration),
    ),
    "iterations": (_("Iterations"), lambda page: tables.iterations(page.case, page.result)),
    "from-to": (_("From-to chart"), lambda page: tables.from_to(page.case, page.case.chart.loads)),
    "weights": (
        _("Weights by pair"),
        lambda page: tables.from_to(page.case, page.case.chart.pair_weights),
    ),
}


def file_title(page: ResultPage, content: object) -> str:
    return f"{page.run.texts.name[:60]} {content}"


@require_safe
def csv(request: HttpRequest, pk: UUID, table: str) -> HttpResponse:
    page = ResultPage(request, own_run(request, pk))
    if table not in CSV_TABLES:
        raise Http404
    title, rows = CSV_TABLES[table]
    style = STYLES.get(request.GET.get("numbers", ""), active_style.get())
    content = write_csv(rows(page), style)
    return download(content, "text/csv; charset=utf-8", file_title(page, title), "csv")
