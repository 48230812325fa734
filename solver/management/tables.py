"""A result as tables with headings in the active language, for the terminal and for exports."""

from django.utils.translation import gettext as _

from solver.case import Case
from solver.floor import Matrix
from solver.formats.csv_writer import Cell
from solver.methods import METHODS
from solver.result import Iteration, Result
from solver.routes import format_routes

Rows = list[list[Cell]]


def layout_by_department(case: Case, iteration: Iteration) -> Rows:
    floor = case.floor
    rows: Rows = [[_("Department"), _("Name"), _("Location")]]
    if not floor.is_table:
        rows[0] += [_("Row"), _("Column")]
    for department, location in zip(case.departments, iteration.locations, strict=True):
        position = [] if floor.is_table else [index + 1 for index in floor.row_and_column(location)]
        rows.append([department.code, department.name, floor.label(location), *position])
    return rows


def iterations(case: Case, result: Result) -> Rows:
    rows: Rows = [[_("Iteration"), *case.codes, _("Cost"), _("Best")]]
    first = METHODS[result.method].first_iteration
    for index, iteration in enumerate(result.iterations):
        locations = map(case.floor.label, iteration.locations)
        mark = "*" if index == result.best else None
        rows.append([first + index, *locations, iteration.cost, mark])
    return rows


def chosen_routes(case: Case, iteration: Iteration) -> Rows:
    """Of the products that have several. Routes count from 1 here, as people count them."""
    rows: Rows = [[_("Product"), _("Alternative"), _("Route")]]
    for number, (product, k) in enumerate(zip(case.products, iteration.routes, strict=True), 1):
        if len(product.routes) > 1:
            rows.append([product.name or number, k + 1, format_routes([product.routes[k]])])
    return rows


def from_to(case: Case) -> Rows:
    return _square(case, _("From / to"), case.chart.loads)


def pair_weights(case: Case) -> Rows:
    return _square(case, _("Weight"), case.chart.pair_weights)


def _square(case: Case, corner: str, values: Matrix) -> Rows:
    body: Rows = [[code, *row] for code, row in zip(case.codes, values.tolist(), strict=True)]
    return [[corner, *case.codes], *body]
