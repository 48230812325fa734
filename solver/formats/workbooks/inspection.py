"""A look at a workbook's bytes before it is opened: its size unpacked, and its failed formulas.

The library gives a failed formula as an empty cell, which in a chart would pass for no flow.
"""

import html
import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from itertools import islice

from solver import limits
from solver.problems import InputError, Place, refusal

_ENOUGH = 1_000
# Its formula failed, or was never calculated.
_XLSX_CELL = re.compile(
    rb'<c r="([A-Z]{1,3})(\d{1,7})"(?:[^<>]* t="e"[^<>]*>'
    rb"|[^<>]*><f[^<>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>)"
)
# The records FORMULA and BOOLERR, each with a row, a column and an error as its value.
_XLS_CELL = re.compile(
    rb"\x06\x00..(..)(.)\x00..\x02\x00.\x00\x00\x00\xff\xff|\x05\x02\x08\x00(..)(.)\x00...\x01",
    re.DOTALL,
)
_ODS_CELL = b'calcext:value-type="error"'
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    RuntimeError,
    OSError,
    OverflowError,
    ValueError,
)


def too_large() -> InputError:
    megabytes = limits.UNPACKED_BYTES // 2**20
    return refusal("workbook_too_large", limit=limits.TABLE_CELLS, megabytes=megabytes)


def failed_formulas(content: bytes) -> list[Place]:
    """As exactly as each format tells cheaply: XLS gives no sheet, and ODS no place at all."""
    if not content.startswith(b"PK"):
        found = (
            filter(None, match.groups()) for match in islice(_XLS_CELL.finditer(content), _ENOUGH)
        )
        return [Place(row=int.from_bytes(row, "little") + 1, column=at[0] + 1) for row, at in found]
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) <= limits.UNPACKED_BYTES:
                return list(islice(_in_archive(archive), _ENOUGH))
    except _DAMAGE as error:
        raise refusal("workbook_unreadable") from error
    raise too_large()


def _in_archive(archive: zipfile.ZipFile) -> Iterator[Place]:
    if "content.xml" in archive.namelist() and _ODS_CELL in _part(archive, "content.xml"):
        yield Place()
    for name, markup in _worksheets(archive):
        for match in _XLSX_CELL.finditer(markup):
            if b't="str"' not in match[0]:
                row, column = _position(match)
                yield Place(name, row, column=column)


def _part(archive: zipfile.ZipFile, name: str) -> bytes:
    """No more than it claims to hold, even if it holds more."""
    with archive.open(name) as part:
        return part.read(archive.getinfo(name).file_size)


def _worksheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, bytes]]:
    def tags(part: str, tag: str) -> list[dict[str, str]]:
        markup = _part(archive, part).decode() if part in archive.namelist() else ""
        found = re.findall(rf"<{tag} ([^<>]*)>", markup)[: limits.TABLES]
        return [
            {
                key: html.unescape(value)
                for key, value in re.findall(r'([\w:]{1,20})="([^"]*)"', each)
            }
            for each in found
        ]

    targets = {
        each.get("Id"): each.get("Target", "")
        for each in tags("xl/_rels/workbook.xml.rels", "Relationship")
    }
    unread = set(archive.namelist())
    for sheet in tags("xl/workbook.xml", "sheet"):
        part = posixpath.join("/xl", targets.get(sheet.get("r:id"), "")).lstrip("/")
        if part in unread:
            unread.remove(part)
            yield sheet.get("name", ""), _part(archive, part)


def _position(match: re.Match[bytes]) -> tuple[int, int]:
    column = 0
    for letter in match[1]:
        column = 26 * column + letter - ord("A") + 1
    return int(match[2]), column
