"""Making runs. The solver never works inside a transaction, which would hold SQLite's lock."""

from dataclasses import asdict

from django.db import IntegrityError
from django.http import Http404

from layoutweb.cases.models import Case, Owner
from layoutweb.cases.storage import load_case
from layoutweb.runs.models import Run
from solver.formats.casefile_writer import case_to_data
from solver.formats.results import result_to_data
from solver.methods import DEFAULT_METHOD, solve
from solver.result import Options, Result


def run_algodist(stored: Case, owner: Owner) -> Run:
    """AlgoDist always gives the same answer, so an unchanged case keeps its run."""
    case = load_case(stored)
    identity = {"owner": owner, "case_fingerprint": stored.fingerprint, "method": DEFAULT_METHOD}
    if earlier := stored.runs.filter(**identity).first():
        return earlier
    run = Run(case=stored, case_data=case_to_data(case), **identity)
    return _saved(run, Options(), solve(case))


def run_beside(baseline: Run, method: str, options: Options, label: str) -> Run:
    """Another method on the case as AlgoDist solved it, whatever the exercise has become since."""
    for earlier in baseline.derived.filter(method=method, label=label).defer("case_data"):
        if earlier.options == options:
            return earlier
    run = Run(
        owner_id=baseline.owner_id,
        case_id=baseline.case_id,
        case_data=baseline.case_data,
        case_fingerprint=baseline.case_fingerprint,
        baseline=baseline,
        method=method,
        label=label,
    )
    return _saved(run, options, solve(baseline.solved_case, method, options))


def _saved(run: Run, options: Options, result: Result) -> Run:
    run.options_data, run.result_data = asdict(options), result_to_data(result)
    run.cost = result.cost
    try:
        run.save()
    except IntegrityError as error:
        raise Http404("The exercise was deleted while it was being solved.") from error
    return run
