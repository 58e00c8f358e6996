"""Apostrophes that keep text as it is, through a spreadsheet and through our own reader.

`'=A1` stops a spreadsheet from running a formula. `'8857.0'` stops the reader from tidying a
value that only looks untidy. Either is undone only where it was needed, so a name such as
`'s-Hertogenbosch` is written and read as it stands.
"""

import re
import unicodedata

from sheets.exact import split_ids
from sheets.tables import Kind

EMPTY = "''"  # An empty text or list, where a blank would be read as the column's default.
NOTHING = "'~"  # No value, likewise.
WORDS = (Kind.ID, Kind.TEXT, Kind.IDS)

MISSING = "~"  # How fare systems write a blank.
UNSTORABLE = re.compile(r"[\x00-\x08\x0e-\x1f\ud800-\udfff]")
FLOAT_ID = re.compile(r"(-?\d+)[.,](?!000\Z)0+", re.ASCII)  # But 1,000 may be a thousand.
ROUNDED_ID = re.compile(r"\d([.,]\d+)?[eE]\+\d+", re.ASCII)
TEXT_FORMULA = re.compile(r'="([^"]*)"')
SHEET_ERROR = re.compile(r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|SPILL!)|#{4,}")
TOTAL = re.compile(
    r"((grand |sub[ -]?)?totals?|(총 ?)?합 ?계|[총소누] ?계|총합|계|[合小総]計|gesamt|summe)"
    r"( ?[:(].*)?",
    re.IGNORECASE,
)
_FORMULA = re.compile(r"(?!-\d+(\.\d+)?(e[+-]\d+)?\Z)[=+\-@\t\r＝＋－＠]", re.ASCII)
_PADDING = " \t\n\r\x0b\x0c\x1a\xa0\u2002\u2003\u2007\u2009\u200b\u200e\u200f\u202f\u3000\ufeff"


def tidy(written: str) -> str:
    """Without padding, with composed Hangul and accents, and with one kind of line end."""
    written = written.strip(_PADDING)
    if "\r" in written:
        written = written.replace("\r\n", "\n").replace("\r", "\n")
    return written if written.isascii() else unicodedata.normalize("NFC", written)


def guard(kind: Kind, written: str) -> str:
    if kind in WORDS and _is_fragile(kind, written):
        return f"'{written}'"
    return f"'{written}" if _FORMULA.match(written) else written


def unguard(kind: Kind, cell: str) -> str | None:
    """The exact text under a guard, or None if the cell has none."""
    cell = cell.strip(_PADDING)
    if not cell.startswith("'"):
        return None
    if len(cell) > 1 and cell.endswith("'") and _is_fragile(kind, cell[1:-1]):
        return cell[1:-1]
    return cell[1:] if _follows_apostrophe(kind, cell[1:]) else None


def _follows_apostrophe(kind: Kind, rest: str) -> bool:
    # People also type an apostrophe to keep an id's leading zeros.
    return bool(_FORMULA.match(rest)) or (kind is not Kind.TEXT and rest.isdigit())


def _is_fragile(kind: Kind, written: str) -> bool:
    if TOTAL.fullmatch(written):
        return True
    if written.isalnum() and written.isascii():
        return False
    if written in ("", NOTHING) or written != tidy(written) or UNSTORABLE.search(written):
        return True
    if written.startswith("'") and (
        written.endswith("'") or _follows_apostrophe(kind, written[1:])
    ):
        return True
    if (written.endswith("'") and _FORMULA.match(written)) or TEXT_FORMULA.fullmatch(written):
        return True
    if kind is Kind.TEXT:
        return bool(SHEET_ERROR.fullmatch(written))
    if written == MISSING:
        return True
    if kind is Kind.IDS and any(not item or item != tidy(item) for item in split_ids(written)):
        return True
    return any(damage.fullmatch(written) for damage in (FLOAT_ID, ROUNDED_ID, SHEET_ERROR))
