"""What every method in the registry promises."""

import json
from dataclasses import replace

import pytest
from hypothesis import given

from solver.formats.results import result_from_data, result_to_data
from solver.methods import METHODS, solve
from tests import oracle
from tests.examples import cases_with_a_start

pytestmark = pytest.mark.parametrize("method", METHODS)


@given(cases_with_a_start())
def test_every_layout_is_valid_and_costs_what_it_says(method, problem):
    case, options = problem
    result = solve(case, method, options)
    for iteration in result.iterations:
        flat = [code for row in iteration.cells for code in row]
        at = {code: flat.index(code) + 1 for code in case.codes}
        assert [len(row) for row in iteration.cells] == [case.floor.columns] * case.floor.rows
        assert sorted(filter(None, flat)) == sorted(case.codes)
        assert tuple(at.values()) == iteration.locations
        assert set(at.values()) <= set(oracle.usable(case.floor))
        assert case.floor.pinned.items() <= at.items()
        assert iteration.cost == pytest.approx(float(oracle.cost(case, iteration.locations)), 1e-12)
    assert result.cost == pytest.approx(min(each.cost for each in result.iterations), 1e-12)
    assert result.ideal_cost <= result.cost * (1 + 1e-12)


@given(cases_with_a_start())
def test_repeats_exactly_and_survives_storage(method, problem):
    case, options = problem
    first, second = (replace(solve(case, method, options), seconds=0) for _ in range(2))
    assert first == second == result_from_data(json.loads(json.dumps(result_to_data(first))))
