"""A column of routes -> their steps, however the column writes them."""

import re
from collections.abc import Sequence

from solver.formats.tables.cells import Cell
from solver.routes import Route, parse_routes

_MONTH = r"(?:jan|ene|feb|mar|apr|abr|may|jun|jul|aug|ago|sept?|set|oct|nov|dec|dic)\.?"
_YEAR = r"(?:19|20)\d\d"
_DATE = re.compile(
    rf"\d\d?[-/ ]{_MONTH}(?:[-/ ]\d+)?|{_MONTH}[-/ ]\d+"
    rf"|(?:\d\d?([-/.])\d\d?\1{_YEAR}|{_YEAR}([-/])\d\d\2\d\d)(?:[ T][\d:]+)?",
    re.IGNORECASE,
)
_DATE_SERIAL = re.compile(r"[34]\d{4}")
_OTHER_ARROWS = re.compile(r"[-=]+>|[➔➜⟶]")
# Where every route has one of these, a bare dash is part of a code such as M-1.
_STRONG = re.compile(r" ?[→⇒>,;] ?| [-–—] ")
_DASH_OR_ARROW = re.compile(r"[-‐‑‒–—−→⇒>➔➜⟶]")
_LINKING_WORD = re.compile(r",? (?:y|e|and|then|to|a|à) (?=[A-ZÁÉÍÓÚÑ0-9])")
_DOTTED = re.compile(r"\w+(?:\.\w+)+")
# The time of each operation: A(5)-B(3).
_ASIDE = re.compile(r"(?<=\w) ?\(\d[^()]{0,20}\)")
_UNSEPARATED = re.compile(r"[^\W\d_]\d*|\d")


_ROUTES_SAMPLED = 2_000


class RouteColumn:
    def __init__(self, cells: Sequence[Cell]) -> None:
        texts = [cell.text for cell in cells[:_ROUTES_SAMPLED]]
        # Beside dashes or arrows, "y" is part of a name such as "Embarque y recepción".
        self._words_part_steps = not any(_DASH_OR_ARROW.search(text) for text in texts)
        self._dots_part_steps = all(map(_DOTTED.fullmatch, texts)) and any(
            t.count(".") > 1 for t in texts
        )
        self.with_asides = next((cell for cell in cells if _ASIDE.search(cell.text)), None)
        texts = [self._in_usual_signs(text) for text in texts]
        self._dashes_are_codes = all(_STRONG.search(text) and "|" not in text for text in texts)
        self._slashes_part_steps = all(
            len(steps) < 2 for t in texts for steps in parse_routes(t.replace(" ", ""))
        )
        parted = [steps for text in texts for steps in self._parted(text) if len(steps) > 1]
        self._has_separators = bool(parted)
        # ACDBF is five steps only where no route shows a longer code.
        self._codes_are_short = all(
            _UNSEPARATED.fullmatch(step) for steps in parted for step in steps
        )

    def is_date(self, cell: Cell) -> bool:
        is_serial = self._has_separators and _DATE_SERIAL.fullmatch(cell.text)
        return cell.is_date or bool(_DATE.fullmatch(cell.text) or is_serial)

    def routes(self, cell: Cell) -> tuple[Route, ...]:
        routes = self._parted(self._in_usual_signs(cell.text))
        return tuple(self._spelt_out(steps[0]) if len(steps) == 1 else steps for steps in routes)

    def _in_usual_signs(self, text: str) -> str:
        text = _OTHER_ARROWS.sub("→", _ASIDE.sub("", text))
        if self._words_part_steps:
            text = _LINKING_WORD.sub(", ", text)
        return text.replace(".", "-") if self._dots_part_steps else text

    def _parted(self, text: str) -> tuple[Route, ...]:
        if self._dashes_are_codes and '"' not in text:
            return (tuple(step for step in _STRONG.split(text.removesuffix(".")) if step),)
        return parse_routes(text.replace("/", "-") if self._slashes_part_steps else text)

    def _spelt_out(self, word: str) -> Route:
        steps = _UNSEPARATED.findall(word)
        is_a_word = word[1:].islower() and word[0].isupper()
        # 110 could be 1-10 or 11-0, and among separated routes 12 is one department.
        is_unclear = word.isdigit() and ("0" in word or self._has_separators)
        if "".join(steps) != word or is_a_word or is_unclear or not self._codes_are_short:
            return (word,)
        return tuple(steps)
