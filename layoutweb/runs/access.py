"""A run belongs to whoever asked for it, also when its case is the library's."""

from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from layoutweb.cases.access import owned_by
from layoutweb.cases.models import Case
from layoutweb.runs.models import Job, Run


def own_run(request: HttpRequest, pk: UUID) -> Run:
    runs = Run.objects.select_related("case", "baseline").defer(
        "case_data", "baseline__case_data", "case__distance_table"
    )
    return get_object_or_404(runs, owned_by(request), pk=pk)


def own_jobs(request: HttpRequest) -> QuerySet[Job]:
    return Job.objects.filter(owned_by(request)).defer("case_data")


def own_runs_of(request: HttpRequest, stored: Case) -> QuerySet[Run]:
    return stored.runs.filter(owned_by(request)).defer("case_data", "result_data")
