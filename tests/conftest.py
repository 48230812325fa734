import pytest
from django.utils import translation
from hypothesis import HealthCheck, settings

from layoutweb.cases import library as case_library
from layoutweb.cases.models import Case
from layoutweb.runs import solving
from layoutweb.runs.jobs import processes
from tests.examples import bundled

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=60,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def english():
    # A request leaves its language active in the thread that served it.
    with translation.override("en"):
        yield


@pytest.fixture
def compiled(monkeypatch):
    """A site whose kernels are warm, on a machine fast enough for every short solve."""
    monkeypatch.setattr(processes, "kernels_are_cached", lambda: True)
    monkeypatch.setattr(solving, "SECONDS_IN_A_REQUEST", 120)


@pytest.fixture
def library(db):
    """Loads the library, and finds a case's row by the name of its file."""
    case_library.load_bundled()
    return lambda name: Case.objects.get(pk=case_library.key_for(bundled(name).name))
