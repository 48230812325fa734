"""Bytes -> text, for every kind of text file."""

import codecs

from solver import limits
from solver.problems import Problem, problem, refusal

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(content: bytes) -> tuple[str, list[Problem]]:
    """The text, and a warning if its encoding had to be guessed."""
    if len(content) > limits.FILE_BYTES:
        raise refusal("file_too_large", limit=limits.FILE_BYTES // 2**20)
    try:
        return content.decode(_declared_encoding(content)), []
    except UnicodeDecodeError:
        # What Notepad and Excel write on Spanish and English Windows.
        guess = "Windows-1252"
        return content.decode(guess, "replace"), [problem("encoding_guessed", encoding=guess)]


def _declared_encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    if content[:1] == b"\0":
        return "utf-16-be"
    return "utf-16-le" if content[1:2] == b"\0" else "utf-8"
