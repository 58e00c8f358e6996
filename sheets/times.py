"""Times of the service day as people write them."""

import re

from sheets.faults import BadCell
from sheets.numbers import plain_characters
from sheets.text import Text

HOUR = 3600
DAY = 24 * HOUR

_HALVES = {"am": 0, "오전": 0, "午前": 0, "上午": 0, "pm": 12, "오후": 12, "午後": 12, "下午": 12}
_HALF = re.compile(r"^(오전|오후|午前|午後|上午|下午|[ap]m)|(오전|오후|[ap]\.? ?m\.?)$")
_CLOCKS = tuple(
    re.compile(pattern, re.ASCII)
    for pattern in (
        r"(\d{1,4}) ?: ?(\d\d)(?::(\d\d(?:[.,]\d+)?))?(?: ?(?:h|uhr))?",
        r"(\d{1,3}) ?[시時](?: ?(\d\d?) ?[분分])?(?: ?(\d\d?) ?[초秒])?",
        r"(\d{1,3}) ?[hu] ?(\d\d)()",
        r"(\d{1,3})\.(\d\d)\.(\d\d)",
        r"pt(\d{1,4})h(?:(\d\d?)m)?(?:(\d\d?(?:[.,]\d+)?)s)?",  # As ods holds a time.
        r"(\d\d?)\.(\d\d)() ?uhr",
    )
)
_USUAL = re.compile(r"(\d\d?):([0-5]\d)(?::([0-5]\d))?", re.ASCII)
_BARE = re.compile(r"(\d\d?)\.?(\d\d)(\d\d)?", re.ASCII)
_HOUR_ALONE = re.compile(r"(\d\d?)()()", re.ASCII)
_DAY_FRACTION = re.compile(r"[0-2][.,]\d{3,}", re.ASCII)
# What a spreadsheet or a data frame puts before a time: its day zero, or whole days.
_DAYS_BEFORE = re.compile(r"(?:(1899-12-3[01]|1970-01-01)[ t]|(\d{1,3}) days?,? )", re.ASCII)
_DAYS_AFTER = re.compile(r" ?\(?\+(\d)d?\)?$|^(?:익일|다음 ?날|翌日?) ?", re.ASCII)

# No number is written with a leading zero, so this shows that a file's times have no colon.
PROVES_BARE_TIMES = re.compile(r"0[1-9]\.?[0-5]\d([0-5]\d)?", re.ASCII)


def parse_time(written: str, bare: bool = False) -> int:
    """Seconds. `bare` says that 0605 and 6.05 are known to mean 06:05."""
    if usual := _USUAL.fullmatch(written):
        return int(usual[1]) * HOUR + int(usual[2]) * 60 + int(usual[3] or 0)
    written = plain_characters(written).lower()
    if _DAY_FRACTION.fullmatch(written):
        return round(float(written.replace(",", ".")) * DAY)
    if written.startswith("-"):
        return -_clock(written[1:], bare)
    if before := _DAYS_BEFORE.match(written):
        return int(before[2] or 0) * DAY + _clock(written[before.end() :], bare)
    if after := _DAYS_AFTER.search(written):
        return int(after[1] or 1) * DAY + _clock(written.replace(after[0], ""), bare)
    return _clock(written, bare)


def next_morning(earlier: int, later: int) -> int | None:
    """`later` moved past midnight, if it reads like 00:20 after 23:40 and not like a slip."""
    moved = earlier + (later - earlier) % DAY
    in_the_small_hours = later < 4 * HOUR <= earlier < DAY
    if 0 <= later < DAY and (moved - earlier < 12 * HOUR or in_the_small_hours):
        return moved
    return None


def _clock(written: str, bare: bool) -> int:
    half = _HALF.search(written)
    digits = written.replace(half[0], "").strip() if half else written
    clocks = [*_CLOCKS, *([_BARE] if bare or half else []), *([_HOUR_ALONE] if half else [])]
    clock = next(filter(None, (pattern.fullmatch(digits) for pattern in clocks)), None)
    if clock is None:
        if _BARE.fullmatch(digits):
            raise BadCell(Text("This could be a time or a number. Write it with a colon: 06:05."))
        raise BadCell(Text("Expected a time, such as 06:05 or 25:10."))
    hours, minutes = int(clock[1]), int(clock[2] or 0)
    seconds = float((clock[3] or "0").replace(",", "."))
    if minutes >= 60 or seconds >= 60:
        raise BadCell(Text("Expected a time whose minutes and seconds are below 60."))
    if half:
        offset = _HALVES[re.sub("[. ]", "", half[0])]
        if hours > (23 if offset else 12):
            raise BadCell(Text("Expected an hour from 1 to 12 with AM or PM."))
        hours = hours % 12 + offset
    return hours * HOUR + minutes * 60 + round(seconds)
