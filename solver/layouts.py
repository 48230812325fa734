"""A layout two ways: `cells` (the floor's rows of codes) and `locations` (one a department)."""

from collections.abc import Iterator, Sequence

from solver.case import Case, Cells
from solver.floor import NOWHERE
from solver.problems import Place, Problem, problem, raise_any
from solver.validation import layout_problems

Locations = tuple[int, ...]


def to_cells(case: Case, locations: Sequence[int]) -> Cells:
    occupants: list[str | None] = [None] * (case.floor.size + 1)
    for code, location in zip(case.codes, locations, strict=True):
        occupants[location] = code
    flat, width = tuple(occupants[1:]), case.floor.columns
    return tuple([flat[left : left + width] for left in range(0, len(flat), width)])


def to_locations(case: Case, cells: Cells) -> Locations:
    occupants = (code for row in cells for code in row)
    location_of = {code: location for location, code in enumerate(occupants, 1)}
    return tuple(location_of.get(code, NOWHERE) for code in case.codes)


def pinned_locations(case: Case) -> Locations:
    return tuple(case.floor.pinned.get(code, NOWHERE) for code in case.codes)


def placement_problems(case: Case, locations: Sequence[int]) -> Iterator[Problem]:
    """What keeps a layout, finished or not, from standing on this floor."""
    place = Place(field="start")
    available = {NOWHERE, *case.floor.usable}
    for code, location in zip(case.codes, locations, strict=True):
        pin = case.floor.pinned.get(code, location)
        if pin != location:
            yield problem("layout_moves_pin", place, code=code, location=pin)
        elif location not in available:
            yield problem("layout_on_unusable", place, code=code, location=location)
        elif location != NOWHERE:
            available.remove(location)


def checked_locations(case: Case, cells: Cells) -> Locations:
    """The locations of a whole layout that respects the floor. Raises `InputError` otherwise."""
    raise_any(layout_problems(case, cells, Place(field="start")))
    locations = to_locations(case, cells)
    raise_any(placement_problems(case, locations))
    return locations
