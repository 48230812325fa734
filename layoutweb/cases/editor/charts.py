"""The two tables typed cell by cell, flows and distances, to and from their form fields."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from django import forms
from django.utils.translation import gettext as _

from layoutweb.cases.editor.fields import parse_number
from layoutweb.numbers import active_style
from solver.case import Case, Flow
from solver.floor import Floor
from solver.management.wording import sentence
from solver.numerals import NumberStyle, tidy
from solver.problems import Place
from solver.validation import number_problems

Entry = list[str]
Pair = tuple[str, str]
Complain = Callable[[Pair, str], None]


def _by_pair(flows: Iterable[Flow]) -> dict[Pair, list[Flow]]:
    grouped = defaultdict(list)
    for flow in flows:
        grouped[flow.origin, flow.destination].append(flow)
    return grouped


def _merged(flows: Sequence[Flow]) -> Flow:
    """A cell holds one flow. Repeats of a pair show as their sum, at their mean unit cost."""
    first = flows[0]
    loads = math.fsum(flow.loads for flow in flows)
    if len(flows) == 1 or not loads:
        return first
    weight = math.fsum(flow.loads * flow.unit_cost for flow in flows)
    return Flow(first.origin, first.destination, tidy(loads), tidy(weight / loads))


def chart_entries(case: Case, style: NumberStyle) -> list[Entry]:
    return [
        [
            flow.origin,
            flow.destination,
            style.exact(flow.loads),
            "" if flow.unit_cost == 1 else style.exact(flow.unit_cost),
        ]
        for flow in map(_merged, _by_pair(case.flows).values())
    ]


def distance_entries(floor: Floor, style: NumberStyle) -> list[Entry]:
    """Keyed by location number, so that renaming a location keeps its distances."""
    table = floor.distance_table
    return [
        [str(p + 1), str(q + 1), style.exact(distance)]
        for p, row in enumerate(table)
        for q, distance in enumerate(row)
        if p < q or distance != (table[q][p] if p > q else 0)
    ]


def _cell_number(text: str, pair: Pair, style: NumberStyle, complain: Complain) -> float | None:
    """None for an empty cell, and 1 in place of a faulty one."""
    try:
        value = parse_number(text, style)
    except forms.ValidationError as error:
        complain(pair, error.messages[0])
        return 1
    for problem in number_problems(value or 0, Place()):
        complain(pair, sentence(problem, active_style.get()))
        return 1
    return value


def typed_flows(
    entries: Iterable[Entry], before: Sequence[Flow], style: NumberStyle, complain: Complain
) -> tuple[Flow, ...]:
    flows = []
    for origin, destination, *texts in entries:
        loads, cost = (_cell_number(t, (origin, destination), style, complain) for t in texts)
        # Textbooks give a unit cost for every pair, also for those that carry nothing.
        if loads is not None:
            flows.append(Flow(origin, destination, loads, 1 if cost is None else cost))
    # Cells left as they were keep their separate flows, and so every digit of their weight.
    earlier = _by_pair(before)
    unchanged = {_merged(group): group for group in earlier.values()}
    if set(flows) == set(unchanged) and len(flows) == len(unchanged):
        return tuple(before)
    return tuple(part for flow in flows for part in unchanged.get(flow, [flow]))


def typed_distances(
    entries: Iterable[Entry], count: int, style: NumberStyle, complain: Complain
) -> tuple[tuple[float, ...], ...]:
    """An empty cell takes the value of its mirror, so half a table is enough."""
    texts = {(p, q): text for p, q, text in entries}
    numbers = [str(location) for location in range(1, count + 1)]
    typed = {
        (p, q): _cell_number(texts.get((p, q), ""), (p, q), style, complain)
        for p in numbers
        for q in numbers
    }

    def distance(p: str, q: str) -> float:
        for value in (typed[p, q], typed[q, p]):
            if value is not None:
                return value
        if int(p) < int(q):
            complain((p, q), _("The distance is missing. Fill in this cell or its mirror."))
        return 0

    return tuple(tuple(distance(p, q) for q in numbers) for p in numbers)
