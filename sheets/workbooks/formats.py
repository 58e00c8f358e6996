"""The number formats that change what a cell says: 7 shown as 007, and 0.1 as 10%."""

import re

Corrections = dict[tuple[int, int], str]
"""What cells really show, by row and column counted from 0."""

PERCENT = -1  # In place of a number of digits.
BUILT_IN = {9: PERCENT, 10: PERCENT}
_PADDED = re.compile(r"(0{2,})(_.)?")
_PERCENTAGE = re.compile(r"[0#] ?%(_.)?(;|$)")


def digits_shown(code: str) -> int:
    """For a format such as 0000 its digits, for a percentage PERCENT, and for any other 0."""
    if padded := _PADDED.fullmatch(code):
        return min(len(padded[1]), 30)
    return PERCENT if _PERCENTAGE.search(code) else 0


def as_shown(number: float, digits: int) -> str:
    """Blank where the format changes nothing that matters."""
    if digits == PERCENT:
        return f"{number * 100:.12g}%"
    is_padded = digits and 0 <= number < 10 ** min(digits, 15) and number == int(number)
    return str(int(number)).zfill(digits) if is_padded else ""
