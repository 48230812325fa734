"""Numbers in tables: with units and currencies, and a decimal mark that the whole table decides."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from solver.numerals import COMMA, POINT, NumberStyle

UNIT = re.compile(
    r"(?i:kgs?|g|t|ton(?:s|eladas)?|lbs?|cm|km|ft|pies|metros|met(?:er|re)s|u|uds?|und|unid(?:ad(?:es)?)?"
    r"|units?|pzs?|pzas?|piezas|pcs|pieces|cajas|boxes|cargas|loads|viajes|trips|pallets"
    r"|usd|eur|pen|mxn|soles|pesos)|[m€$]"
)
_NUMBER = re.compile(
    r"(?:(?:US|R)?[$€£]|S/\.?)? ?"
    r"(?P<digits>[-+−]?[.,]?[0-9](?:[0-9.,]|[ '’](?=[0-9]{3}(?![0-9])))*(?:[eE][-+]?[0-9]+)?)"
    r"(?P<space> ?)(?P<unit>(?:[^\W\d_]|[€$/])(?:[^\W\d_]|[ ./])*)?"
)
# These change the number, so dropping them as if they were units would misread it.
_MULTIPLIER = re.compile(r"(?:k|mm?|mil|miles|mill\w*|thousands?|hundreds?|docenas?|dozens?)\b")


class Written(NamedTuple):
    digits: str
    unit: str


@lru_cache(maxsize=4096)
def split_number(text: str) -> Written | None:
    match = _NUMBER.fullmatch(text) if len(text) < 100 else None
    if not match or POINT.parse(match["digits"]) is None:
        return None
    unit = (match["unit"] or "").strip(" .")
    is_known = UNIT.fullmatch(re.split(r"[ /]", unit)[0])
    is_word = match["space"] and len(unit) > 2 and unit.islower() and not _MULTIPLIER.match(unit)
    return Written(match["digits"], unit) if not unit or is_known or is_word else None


class Decision(NamedTuple):
    style: NumberStyle
    doubtful: str = ""
    """A number that the table does not settle, such as 3.000."""


def decide_style(numbers: Iterable[str], is_comma_separated: bool) -> Decision:
    """One number that can be read only one way, such as 0,5, settles all the others."""
    votes: Counter[NumberStyle] = Counter()
    doubtful = []
    for digits in numbers:
        if digits.isdigit():
            continue
        packed = re.sub(r"[ '’]", "", digits)
        with_point, with_comma = POINT.parse_strictly(packed), COMMA.parse_strictly(packed)
        if with_point is None or with_comma is None:
            votes[COMMA if with_point is None else POINT] += 1
        elif with_point != with_comma:
            doubtful.append(digits)
    if len(votes) == 1 or not doubtful:
        return Decision(votes.most_common(1)[0][0] if votes else POINT)
    # Three decimals are rarer than thousands, except in a file whose commas part the cells.
    looks_round = 2 * sum(digits.endswith("00") for digits in doubtful) >= len(doubtful)
    point_groups = "." in doubtful[0] and (looks_round or not is_comma_separated)
    return Decision(COMMA if point_groups else POINT, doubtful[0])
