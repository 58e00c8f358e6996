"""Rows below a header that are no part of the data: rules, fences, footers and totals."""

import re
from collections.abc import Collection, Sequence

from sheets.guards import TOTAL, tidy
from sheets.numbers import plain_characters

_FENCE = re.compile(r"(`{3,}|~{3,}) ?[\w-]*")
# Also the line under the header of a Markdown table, and what a database client prints.
_DECORATION = re.compile(rf"{_FENCE.pattern}|[:+| ]*[-=]{{3}}[-=:+| ]*|\(\d+ rows?( affected)?\)")
_AMOUNT = re.compile(r"[-–—~]?|[^\w\s]?[\d.,' ]+ ?[^\d\s]{0,8}|\d+:\d\d(:\d\d)?")


def is_filler(row: Sequence[str]) -> bool:
    """Empty, or only drawn around a table that was pasted from a chat or a terminal."""
    written = tidy("".join(row))
    return not written or (written[0] in "`~:+|-=(" and bool(_DECORATION.fullmatch(written)))


def is_fence(row: Sequence[str]) -> bool:
    return bool(_FENCE.fullmatch(tidy("".join(row))))


def total_label(row: Sequence[str]) -> str:
    """The word, such as 합계, with which the row starts."""
    first = next(filter(None, map(tidy, row)), "")
    return first if TOTAL.fullmatch(first) else ""


def only_sums(row: Sequence[str], coordinates: Collection[int]) -> bool:
    """Whether it holds nothing but such words and amounts. With coordinates it may be a place."""
    if any(tidy(row[at]) for at in coordinates if at < len(row)):
        return False
    cells = (plain_characters(tidy(cell)) for cell in row)
    return all(TOTAL.fullmatch(cell) or _AMOUNT.fullmatch(cell) for cell in cells)
