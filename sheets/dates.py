"""Dates, dates with times, and days of the week as people write them."""

import re
from contextlib import suppress
from datetime import date, datetime, time, timedelta

from sheets import zones
from sheets.faults import BadCell
from sheets.guards import ROUNDED_ID
from sheets.numbers import plain_characters
from sheets.text import Text
from sheets.times import DAY, parse_time

ORDERS = ("dmy", "mdy", "ymd")
SPREADSHEET_EPOCH = datetime(1899, 12, 30)
DOTTED = re.compile(r"\d\d?\. ?\d\d?\. ?\d{4}", re.ASCII)

_MONTHS = (
    "january januar janvier enero",
    "february februar février febrero",
    "march märz mars marzo mrz",
    "april avril abril",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet julio",
    "august août agosto",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember décembre diciembre",
)
_WEEKDAY_NAMES = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_WEEKDAYS = {
    **{name[:size]: day for day, name in enumerate(_WEEKDAY_NAMES) for size in range(2, 10)},
    **{
        letter: day
        for week in ("월화수목금토일", "月火水木金土日")
        for day, letter in enumerate(week)
    },
}
_WEEKS = {
    **dict.fromkeys(("daily", "everyday", "all", "매일", "毎日"), range(7)),
    **dict.fromkeys(("weekdays", "weekday", "평일", "주중", "平日"), range(5)),
    **dict.fromkeys(("weekends", "weekend", "주말", "週末"), range(5, 7)),
}
_NAMED_WEEKDAY = re.compile(
    r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? | ?\(\w{1,9}\)| [월화수목금토일]요일"
)
_THREE_NUMBERS = re.compile(r"(\d{1,4}) ?[-/. ] ?(\d\d?) ?[-/. ] ?(\d{1,4})\.?", re.ASCII)
_YEAR_FIRST = re.compile(
    r"(\d{4}|\d\d) ?[년年] ?(\d\d?) ?[월月] ?(\d\d?) ?[일日]|(\d{4})(\d\d)(\d\d)(?:\.0+)?", re.ASCII
)
_SERIAL = re.compile(r"[2-7]\d{4}([.,]\d+)?", re.ASCII)  # Days since 1900, for 1954 to 2119.
_COMPACT_MOMENT = re.compile(r"(\d{8})[ t_-]?(\d{4}|\d{6})(?:\.0+)?", re.ASCII)
_MOMENT = re.compile(
    r"(.{6,40}?)(?:,? |t)((?:(?:오전|오후|午前|午後|[ap]m) ?)?\d\d? ?[:시時].{0,20}?)"
    r"( ?(?:z|utc|[+-]\d\d(?::?\d\d)?))?",
    re.ASCII,
)


def date_readings(written: str) -> dict[str, date]:
    """The date under each order that makes sense of it. All three, if it states its own."""
    written = _NAMED_WEEKDAY.sub("", plain_characters(written).lower()).strip()
    if numbers := _THREE_NUMBERS.fullmatch(written):
        if len(numbers[1]) == 4:
            return _in_every_order(_date(*numbers.groups()))
        readings = {
            order: _date(*(numbers[order.index(part) + 1] for part in "ymd")) for order in ORDERS
        }
        return {order: day for order, day in readings.items() if day}
    if numbers := _YEAR_FIRST.fullmatch(written):
        return _in_every_order(_date(*filter(None, numbers.groups())))
    if _SERIAL.fullmatch(written) and (moment := _from_serial(written)).time() == time():
        return _in_every_order(moment.date())
    return _in_every_order(_with_month_name(written))


def date_part(written: str) -> str:
    """Without any time of day after it."""
    moment = _MOMENT.fullmatch(plain_characters(written).lower())
    return moment[1] if moment else written


def parse_date(written: str, order: str = "") -> date:
    if date_part(written) != written:  # Databases export a date as its midnight.
        moment = parse_moment(written, order)
        if moment.time() != time():
            raise BadCell(Text("Expected a date without a time of day, such as 2027-03-04."))
        return moment.date()
    readings = date_readings(written)
    if order in readings:
        return readings[order]
    days = sorted(set(readings.values()))
    if not days:
        raise BadCell(Text("Expected a date, such as 2027-03-04."))
    if len(days) > 1:
        problem = Text(
            "This could be {one} or {other}. Write dates as year-month-day, or choose the date "
            "order (on the command line, --set date_order=dmy, mdy or ymd).",
            one=days[0].isoformat(),
            other=days[1].isoformat(),
        )
        raise BadCell(problem, "date_order")
    if order:
        problem = Text("This is no date in the order {order}.", order=order)
        raise BadCell(problem, "date_order")
    return days[0]


def parse_datetime(written: str, order: str = "", time_zone: str = "") -> datetime:
    """On the local clock: that of `time_zone`, or else of the company, if there is one."""
    moment = parse_moment(written, order)
    return zones.on_local_clock(moment, zones.known_zone(time_zone)) if moment.tzinfo else moment


def has_offset(written: str) -> bool:
    moment = _MOMENT.fullmatch(plain_characters(written).lower())
    return bool(moment and moment[3])


def parse_moment(written: str, order: str = "") -> datetime:
    """As it is written, with its offset if it states one."""
    if len(written) in (19, 26) and written[4] == written[7] == "-" and written[16] == ":":
        with suppress(ValueError):
            if (exact := datetime.fromisoformat(written)).tzinfo is None:
                return exact
    written = plain_characters(written).lower()
    if _SERIAL.fullmatch(written):
        return _from_serial(written)
    if ROUNDED_ID.fullmatch(written):
        raise BadCell(
            Text(
                "A spreadsheet has rounded this date and time, and its last digits are lost. "
                "Import the original file instead."
            )
        )
    moment = _COMPACT_MOMENT.fullmatch(written) or _MOMENT.fullmatch(written)
    if moment is None:
        raise BadCell(Text("Expected a date and time, such as 2027-03-04 06:05:00."))
    offset = zones.parse_offset(moment[3].strip()) if moment.lastindex == 3 else None
    midnight = datetime.combine(parse_date(moment[1], order), time(), offset)
    try:
        return midnight + timedelta(seconds=parse_time(moment[2], bare=True))
    except OverflowError:
        raise BadCell(Text("Check the year.")) from None


def split_dates(written: str) -> list[str]:
    # A comma also stands inside "March 4, 2027".
    separators = "[;|\n]" if re.search("[a-zA-Z]", written) else "[;|\n,]"
    return [part.strip() for part in re.split(separators, written) if part.strip()]


def parse_weekdays(written: str) -> tuple[int, ...]:
    """Names, ranges such as Mon-Fri, and seven flags such as 1111100. Monday is 0."""
    written = re.sub("요일|曜日?", "", plain_characters(written).lower())
    if re.fullmatch("[01]{7}", written):
        return tuple(day for day, flag in enumerate(written) if flag == "1")
    written = re.sub(r" ?[-~] ?| to ", "-", written).replace("every day", "daily")
    days: list[int] = []
    for part in filter(None, re.split(r"[;,/|·+. ]", written)):
        first, _, last = part.partition("-")
        if part in _WEEKS:
            days += _WEEKS[part]
        elif first in _WEEKDAYS and (last or first) in _WEEKDAYS:
            start, end = _WEEKDAYS[first], _WEEKDAYS[last or first]
            days += [(start + step) % 7 for step in range((end - start) % 7 + 1)]
        elif all(letter in _WEEKDAYS for letter in part):
            days += [_WEEKDAYS[letter] for letter in part]
        else:
            raise BadCell(Text("Expected days of the week, such as mon;wed or mon-fri."))
    return tuple(dict.fromkeys(days))


def _in_every_order(day: date | None) -> dict[str, date]:
    return dict.fromkeys(ORDERS, day) if day else {}


def _date(year: str, month: str, day: str) -> date | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    century = 0 if len(year) == 4 else 2000 if int(year) < 70 else 1900
    try:
        return date(century + int(year), int(month), int(day))
    except ValueError:
        return None


def _from_serial(written: str) -> datetime:
    return SPREADSHEET_EPOCH + timedelta(seconds=round(float(written.replace(",", ".")) * DAY))


def _with_month_name(written: str) -> date | None:
    written = re.sub(r"(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b", "", written)
    words, numbers = re.findall(r"[^\W\d]+", written), re.findall("[0-9]+", written)
    if len(words) != 1 or len(words[0]) < 3 or len(numbers) != 2:
        return None
    months = [
        month
        for month, names in enumerate(_MONTHS, 1)
        if any(name.startswith(words[0]) for name in names.split())
    ]
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return _date(year, str(months[0]), day) if len(months) == 1 else None
