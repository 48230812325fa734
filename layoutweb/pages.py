"""The home page and the page on the method."""

from functools import cache

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from layoutweb.cases import access, library
from layoutweb.cases.drawing import draw_floor
from layoutweb.runs.g_table import g_table
from layoutweb.runs.sections import iteration_table
from solver import scoring
from solver.case import Case
from solver.management.terminal import read_path
from solver.methods import algodist_working, solve
from solver.result import Result

_RECENT_EXERCISES = 5


@cache
def _worked_example() -> tuple[Case, Result]:
    case = read_path(settings.LIBRARY_DIR / "thesis-example.json").case
    return case, solve(case)


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    case, result = _worked_example()
    context = {
        "drawing": draw_floor(case, result.locations),
        "result": result,
        "exercises": access.own_cases(request)[:_RECENT_EXERCISES],
        "library": access.library_cases(),
    }
    return render(request, "home.html", context)


@require_safe
def method(request: HttpRequest) -> HttpResponse:
    case, result = _worked_example()
    first_step = algodist_working.step(case, iteration=0, number=1)
    context = {
        "case": case,
        "result": result,
        "stored": access.library_cases().filter(pk=library.key_for(case.name)).first(),
        "pairs": [
            (case.codes[pair.first], case.codes[pair.second], pair.weight)
            for pair in scoring.pair_costs(case, result.locations)
        ],
        "start": draw_floor(case, first_step.before, flows=False),
        "table": g_table(case, first_step),
        "drawing": draw_floor(case, result.locations),
        "iterations": iteration_table(case, result),
    }
    return render(request, "method.html", context)
