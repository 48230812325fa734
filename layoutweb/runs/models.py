import uuid
from functools import cached_property, lru_cache

from django.db import models
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from layoutweb.cases.models import Case, Owner
from layoutweb.runs.labels import CRAFT_MODES, METHOD_NAMES
from solver import case as solver
from solver import limits
from solver.formats.casefile_reader import case_from_data
from solver.formats.results import options_from_data, result_from_data
from solver.result import Options, Result


class Run(models.Model):
    """One method applied to a case as it then was. Editing the case never alters it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    owner = models.ForeignKey(Owner, models.CASCADE, related_name="runs")
    case = models.ForeignKey(Case, models.CASCADE, related_name="runs")
    case_data = models.JSONField()
    case_fingerprint = models.CharField(max_length=64)
    # AlgoDist's run of the same case, which every other run is shown against.
    baseline = models.ForeignKey(
        "self", models.CASCADE, null=True, blank=True, related_name="derived"
    )
    method = models.CharField(max_length=20)
    # The name of the layout that was scored, or that the method started from.
    label = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    options_data = models.JSONField()
    result_data = models.JSONField()
    # Repeated from the result, so that a list of runs need not load any.
    cost = models.FloatField()
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-created"]

    def __str__(self) -> str:
        if self.method == "score":
            return self.label
        name = METHOD_NAMES[self.method]
        if self.method == "craft":
            name += f" ({CRAFT_MODES[self.options.exchanges].lower()})"
        return (
            _("%(method)s from %(layout)s") % {"method": name, "layout": self.label}
            if self.label
            else name
        )

    def get_absolute_url(self) -> str:
        return reverse("runs:result", args=[self.pk])

    @property
    def algodist(self) -> "Run":
        return self.baseline or self

    @property
    def solved_case(self) -> solver.Case:
        """In the reader's language."""
        return _solved_case(self.baseline_id or self.pk, get_language())

    @cached_property
    def options(self) -> Options:
        return options_from_data(self.options_data)

    @cached_property
    def result(self) -> Result:
        return result_from_data(self.result_data)

    @property
    def is_outdated(self) -> bool:
        return self.case_fingerprint != self.case.fingerprint


@lru_cache(maxsize=16)
def _solved_case(run: uuid.UUID, language: str | None) -> solver.Case:
    """A run's case never changes, and each click on its pages would rebuild the same matrices."""
    data = Run.objects.values_list("case_data", flat=True).get(pk=run)
    return case_from_data(data).case.in_language(language)
