"""The one definition of cost and efficiency.

`locations[i]` is the location of department i, or `NOWHERE` while it is not placed.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver import ties
from solver.case import Case
from solver.floor import Matrix
from solver.numerals import tidy


class PairCost(NamedTuple):
    first: int
    second: int
    weight: float
    distance: float

    @property
    def cost(self) -> float:
        return self.weight * self.distance


def distances_between(case: Case, locations: Sequence[int]) -> Matrix:
    """`[i, j]` is the way from department i to department j."""
    at = np.asarray(locations)
    distances: Matrix = case.floor.distances[at[:, None], at]
    return distances


def cost(case: Case, locations: Sequence[int]) -> float:
    """The sum, over every directed flow, of loads x unit cost x distance."""
    return tidy((case.chart.weights * distances_between(case, locations)).sum())


def cheapest(case: Case, layouts: Sequence[Sequence[int]]) -> Sequence[int]:
    return layouts[ties.first_least([cost(case, locations) for locations in layouts])]


def ideal_cost(case: Case) -> float:
    """The cost if every load moved the floor's shortest distance between two locations."""
    usable = case.floor.usable
    distances = distances_between(case, usable)
    shortest = distances[~np.eye(len(usable), dtype=bool)].min() if len(usable) > 1 else 0.0
    between_departments = case.chart.pair_weights.sum() / 2 * shortest
    # Only a distance table can charge for a step that stays in its department.
    within_departments = case.chart.weights.trace() * distances.diagonal().min()
    return tidy(between_departments + within_departments)


def efficiency(ideal: float, actual: float) -> float:
    return ideal / actual if actual else 1.0


def route_length(case: Case, locations: Sequence[int], route: Sequence[str]) -> float:
    stops = [locations[case.index[code]] for code in route]
    return tidy(case.floor.distances[stops[:-1], stops[1:]].sum())


def shortest_routes(case: Case, locations: Sequence[int]) -> tuple[int, ...]:
    """Which of its routes each product should take in that layout: the first, among equals."""
    return tuple(
        ties.first_least([route_length(case, locations, route) for route in product.routes])
        if len(product.routes) > 1
        else 0
        for product in case.products
    )


def pair_costs(case: Case, locations: Sequence[int]) -> list[PairCost]:
    """The terms of `cost`: one a pair, or one a direction where the floor is asymmetric."""
    weights = case.chart.weights
    distances = distances_between(case, locations)
    if case.floor.is_symmetric:
        weights = np.triu(case.chart.pair_weights) + np.diag(weights.diagonal())
    listed = weights > 0
    if not case.floor.distances.diagonal().any():
        np.fill_diagonal(listed, False)
    return [
        PairCost(i, j, float(weights[i, j]), float(distances[i, j]))
        for i, j in np.argwhere(listed).tolist()
    ]
