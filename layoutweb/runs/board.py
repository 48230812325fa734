"""The board on which a layout is arranged by hand: what is on it, and what its script needs."""

import re
from functools import cached_property
from typing import Any

from django.http import Http404, HttpRequest

from layoutweb.cases.drawing import Drawing, draw_floor
from solver.case import Case
from solver.colours import colour
from solver.floor import NOWHERE
from solver.layouts import Locations, pinned_locations, placement_problems


def as_text(locations: Locations) -> str:
    return ".".join(map(str, locations))


class Board:
    def __init__(self, request: HttpRequest, case: Case, at_first: Locations) -> None:
        self.request, self.case = request, case
        self.locations = self._arranged() or at_first
        self.unplaced = self.locations.count(NOWHERE)

    def _arranged(self) -> Locations | None:
        """From `at`, each department's location (0 for none)."""
        text = self.request.POST.get("at") or self.request.GET.get("at")
        if not text:
            return None
        if not re.fullmatch(rf"[0-9]{{1,5}}(\.[0-9]{{1,5}}){{{len(self.case.codes) - 1}}}", text):
            raise Http404
        locations = tuple(map(int, text.split(".")))
        if any(placement_problems(self.case, locations)):
            raise Http404
        return locations

    @property
    def at(self) -> str:
        return as_text(self.locations)

    @cached_property
    def drawing(self) -> Drawing:
        return draw_floor(self.case, self.locations, headroom=False)

    @property
    def script_settings(self) -> dict[str, Any]:
        return {
            "columns": self.drawing.columns,
            "shape": self.drawing.tile_width / self.drawing.tile_height,
            "pins": pinned_locations(self.case),
            "departments": [
                {"code": each.code, "name": each.name, "colour": colour(index)}
                for index, each in enumerate(self.case.departments)
            ],
            "locations": [
                {"label": tile.label, "isUsable": tile.is_usable} for tile in self.drawing.tiles
            ],
        }
