"""The working of CRAFT with areas: which pairs may be exchanged, and what came of each."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from layoutweb.runs.models import Run
from solver import ties
from solver.methods.craft_areas import Pair, Round

_REASONS = {
    "equal": _("equal areas"),
    "border": _("they share an edge"),
    "fixed": _("One of them is fixed"),
    "apart": _("Unequal areas and no common edge"),
}
_MOST_PAIRS = 200


class Made(NamedTuple):
    exchange: str
    estimated_saving: float | None
    real_saving: float | None
    cost: float


class Candidate(NamedTuple):
    exchange: str
    reason: object
    estimated_saving: float
    estimated_cost: float
    real_saving: float | None
    would_split: bool


class Survey(NamedTuple):
    candidates: list[Candidate]
    in_all: int
    ruled_out: Sequence[tuple[object, list[str], int]]
    ending: object


class AreaCraftWorking:
    def __init__(self, run: Run) -> None:
        self.case, self.iterations = run.solved_case, run.result.iterations

    @cached_property
    def rows(self) -> list[Made]:
        return [Made("", None, None, self.iterations[0].cost)] + [
            Made(
                " ↔ ".join(after.exchange),
                after.estimated_saving,
                ties.difference(before.cost, after.cost),
                after.cost,
            )
            for before, after in pairwise(self.iterations)
        ]

    def _name(self, pair: Pair) -> str:
        return f"{self.case.codes[pair.first]} ↔ {self.case.codes[pair.second]}"

    def survey(self, index: int, most: int) -> Survey:
        current = Round(self.case, self.iterations[index].locations)
        tried = {attempt.pair: attempt for attempt in current.attempts}
        allowed = [pair for pair in current.pairs if pair.is_candidate]
        candidates = [
            Candidate(
                self._name(pair),
                _REASONS[pair.reason],
                pair.estimated_saving,
                ties.difference(current.cost, pair.estimated_saving),
                tried[pair].real_saving if pair in tried and tried[pair].layout else None,
                pair in tried and not tried[pair].layout,
            )
            for pair in allowed[:most]
        ]
        groups = (
            (why, [p for p in current.pairs if p.reason == why]) for why in ("fixed", "apart")
        )
        ruled_out = [
            (_REASONS[why], list(map(self._name, pairs[:_MOST_PAIRS])), len(pairs))
            for why, pairs in groups
            if pairs
        ]
        if current.made:
            ending = _("The best estimate that can be drawn is carried out.")
        elif any(attempt.layout for attempt in current.attempts):
            ending = _("The real cost would not fall, so CRAFT stops and keeps this layout.")
        else:
            ending = _("No exchange that can be drawn promises a saving, so CRAFT stops.")
        return Survey(candidates, len(allowed), ruled_out, ending)
