"""The home page and the page on the method."""

from functools import cache

from django.conf import settings
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from layoutweb.cases import access, library
from layoutweb.cases.pictures import draw_floor
from layoutweb.cases.storage import problem_key
from layoutweb.classes.hiding import hidden_page, hiding
from layoutweb.classes.models import Assignment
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


def _hiding_the_example(request: HttpRequest) -> Assignment | None:
    user = request.user
    return hiding(user, problem_key(_worked_example()[0])) if isinstance(user, User) else None


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    case, result = _worked_example()
    context = {
        "drawing": not _hiding_the_example(request) and draw_floor(case, result.locations),
        "result": result,
        "exercises": access.own_cases(request)[:_RECENT_EXERCISES],
        "library": access.library_cases(),
    }
    return render(request, "home.html", context)


@require_safe
def method(request: HttpRequest) -> HttpResponse:
    if assignment := _hiding_the_example(request):
        return hidden_page(request, assignment)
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
