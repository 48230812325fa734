"""The picture of a layout, whichever kind of case it belongs to."""

from collections.abc import Collection, Sequence

from layoutweb.cases.area_drawing import AreaDrawing, draw_areas
from layoutweb.cases.drawing import Drawing, draw_cells
from solver.case import Case

Picture = Drawing | AreaDrawing


def draw_floor(
    case: Case, locations: Sequence[int], *, flows: bool = True, marked: Collection[int] = ()
) -> Picture:
    """`marked` are locations to stand out."""
    if case.has_areas:
        return draw_areas(case, locations, flows, marked)
    return draw_cells(case, locations, flows=flows, marked=marked)
