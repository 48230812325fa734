"""`Result` <-> the JSON that `solve --json` prints and a stored run keeps."""

from typing import Any

from solver.case import Cells
from solver.numerals import plain
from solver.problems import Place, Problem
from solver.result import Iteration, Moment, Options, Result


def result_to_data(result: Result) -> dict[str, Any]:
    data: dict[str, Any] = {
        "method": result.method,
        "cost": plain(result.cost),
        "cells": result.cells,
        "departments": result.departments,
        "ideal_cost": plain(result.ideal_cost),
        "iterations": [
            {"cost": plain(each.cost), "cells": each.cells, "locations": each.locations}
            | ({"routes": each.routes} if each.routes else {})
            for each in result.iterations
        ],
        "best_iteration": result.best,
        "seconds": result.seconds,
        "warnings": [
            {"code": each.code, "place": each.place._asdict(), "values": dict(each.values)}
            for each in result.warnings
        ],
    }
    if result.lower_bound is not None:
        data |= {"lower_bound": plain(result.lower_bound), "proven": result.proven}
    lists = {"routes": result.routes, "trace": result.trace, "generations": result.generations}
    return data | {key: values for key, values in lists.items() if values}


def result_from_data(data: dict[str, Any]) -> Result:
    return Result(
        method=data["method"],
        departments=tuple(data["departments"]),
        iterations=tuple(
            Iteration(
                each["cost"],
                cells_from_data(each["cells"]),
                tuple(each["locations"]),
                tuple(each.get("routes", ())),
            )
            for each in data["iterations"]
        ),
        best=data["best_iteration"],
        ideal_cost=data["ideal_cost"],
        seconds=data["seconds"],
        warnings=tuple(
            Problem(each["code"], Place(**each["place"]), each["values"])
            for each in data["warnings"]
        ),
        lower_bound=data.get("lower_bound"),
        trace=tuple(Moment(*each) for each in data.get("trace", ())),
        generations=tuple((least, mean) for least, mean in data.get("generations", ())),
    )


def options_from_data(data: dict[str, Any]) -> Options:
    """The inverse of `dataclasses.asdict`."""
    start = data.get("start")
    return Options(**{**data, "start": start and cells_from_data(start)})


def cells_from_data(rows: list[list[str | None]]) -> Cells:
    return tuple(tuple(row) for row in rows)
