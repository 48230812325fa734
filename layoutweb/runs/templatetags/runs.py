from collections.abc import Sequence
from typing import Any

from django import template
from django.core.paginator import Paginator

from layoutweb.cases.models import Case
from layoutweb.runs.access import own_jobs, own_runs_of
from layoutweb.runs.convergence import Convergence
from layoutweb.runs.craft import Candidates, CraftWorking
from layoutweb.runs.exports import CSV_TABLES
from layoutweb.runs.models import Job, Run
from layoutweb.runs.narration import pair_name
from solver import case as solver

_RUNS_A_PAGE = 20

register = template.Library()


@register.simple_tag(takes_context=True)
def runs_of(context: template.Context, stored: Case) -> object:
    request = context["request"]
    return Paginator(own_runs_of(request, stored), _RUNS_A_PAGE).get_page(request.GET.get("page"))


@register.simple_tag(takes_context=True)
def jobs_of(context: template.Context, stored: Case | None = None) -> list[Job]:
    jobs = own_jobs(context["request"]).filter(has_failed=False).select_related("case")
    return list(jobs.filter(case=stored) if stored else jobs)


@register.simple_tag
def convergence_of(run: Run, of_all_methods: bool = False) -> Convergence:
    return Convergence(run, bool(of_all_methods))


@register.simple_tag
def csv_tables() -> list[tuple[str, object]]:
    return [(name, title) for name, (title, _) in CSV_TABLES.items()]


@register.filter
def at(items: Sequence[Any], index: int) -> Any:
    return items[index]


@register.simple_tag
def craft_working(run: Run) -> CraftWorking:
    return CraftWorking(run)


@register.simple_tag
def craft_candidates(working: CraftWorking, index: int, most: int) -> list[Candidates]:
    return working.candidates(index, most)


@register.simple_tag
def pair(case: solver.Case, first: int, second: int) -> str:
    return pair_name(case, first, second)
