"""Numbers and coordinates as people write them."""

import math
import re
import unicodedata

from sheets.faults import BadCell
from sheets.tables import Kind
from sheets.text import Text

POINT, COMMA = "point", "comma"
EITHER_MARK = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_CURRENCY = re.compile(r"^[$€£¥₩\\] ?| ?[$€£¥₩원円]$")
_DECIMAL = re.compile(r"-?\d{1,9}\.\d+", re.ASCII)
_EXPONENT = r"(?:[eE][+-]?\d{1,3})?"
_SPELLINGS = {
    # Thousands come in threes, and in India in twos above the first three.
    mark: re.compile(
        rf"[+-]?(?:\d*|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+|[1-9]\d?(?:{group}\d\d)+,\d{{3}})"
        rf"(?:[{decimal}]\d*)?{_EXPONENT}",
        re.ASCII,
    )
    for mark, group, decimal in ((POINT, ",", "."), (COMMA, ".", ","))
}
_PLAIN = {POINT: str.maketrans("", "", ", '’"), COMMA: str.maketrans(",", ".", ". '’")}
_PART = r"(\d+(?:\.\d*)?)"
_ANGLE = re.compile(
    rf"([+-])? ?{_PART}(?: ?[°o도度:] ?| |$)"
    rf"(?:{_PART}(?: ?['′’분分:] ?| |$))?(?:{_PART} ?(?:\"|′′|''|”|초|秒)?)?",
    re.ASCII,
)
_HEMISPHERES = {
    Kind.LATITUDE: {"N": 1, "S": -1, "북위": 1, "남위": -1},
    Kind.LONGITUDE: {"E": 1, "W": -1, "동경": 1, "서경": -1},
}


def plain_characters(written: str) -> str:
    """Full-width digits, odd spaces and typographic dashes as their ASCII twins."""
    if written.isascii():
        return written
    return re.sub("[−‐‑–]", "-", unicodedata.normalize("NFKC", written))


def without_currency(written: str) -> str:
    return _CURRENCY.sub("", plain_characters(written))


def number_readings(written: str) -> dict[str, float]:
    """The number under each decimal mark with which it makes sense."""
    written = without_currency(written)
    readings = {}
    for mark, spelling in _SPELLINGS.items():
        if spelling.fullmatch(written):
            try:
                number = float(written.translate(_PLAIN[mark]))
            except ValueError:
                continue
            if math.isfinite(number):
                readings[mark] = number
    return readings


def parse_number(written: str, decimal_mark: str = "") -> float:
    """`decimal_mark` settles only what could be read both ways."""
    readings = number_readings(written)
    if not readings:
        raise BadCell(Text("Expected a number, such as 12.5."))
    if decimal_mark in readings:
        return readings[decimal_mark]
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    small, large = sorted(readings.values(), key=abs)
    problem = Text(
        "This could be {large} or {small}. Write it without a thousands separator, or choose the "
        "decimal mark (on the command line, --set decimal_mark=point or decimal_mark=comma).",
        large=f"{large:.0f}",
        small=f"{small:g}",
    )
    raise BadCell(problem, "decimal_mark")


def parse_integer(written: str, decimal_mark: str = "") -> int:
    if re.fullmatch(r"[+-]?\d{1,18}", written, re.ASCII):
        return int(written)
    if number_readings(written):
        number = parse_number(written, decimal_mark)
        if math.isclose(number, round(number), rel_tol=1e-14) and abs(number) < 1e15:
            return round(number)
    raise BadCell(Text("Expected a whole number, such as 45."))


def parse_coordinate(written: str, kind: Kind, coordinates: str = "") -> float:
    """Decimal degrees. The range is for the caller to check, who may see a swapped pair."""
    if not coordinates and _DECIMAL.fullmatch(written):
        return float(written)
    written = plain_characters(written).replace(",", ".")
    sign = 1
    for letter, direction in _HEMISPHERES[kind].items():
        if written.upper().startswith(letter) or written.upper().endswith(letter):
            written = re.sub(f"^{letter}|{letter}$", "", written, count=1, flags=re.I).strip()
            sign = 0 if written.startswith("-") else direction
            break
    if sign and (number := number_readings(written).get(POINT)) is not None and " " not in written:
        return sign * math.copysign(_unpacked(abs(number), coordinates), number)
    if sign and (angle := _ANGLE.fullmatch(written)):
        degrees, minutes, seconds = (float(part or 0) for part in angle.groups()[1:])
        return (-1 if angle[1] == "-" else sign) * _degrees(degrees, minutes, seconds)
    if re.fullmatch(r"-?\d{1,3}(\.\d{3}){2,}", written):
        raise BadCell(
            Text(
                "A spreadsheet has taken this coordinate's decimal point for a thousands "
                "separator. Import the original file instead."
            )
        )
    raise BadCell(Text("Expected degrees, such as 37.5547 or 37°33′17″."))


def check_coordinate(degrees: float, kind: Kind) -> None:
    most = 90 if kind is Kind.LATITUDE else 180
    if abs(degrees) <= most:
        return
    if 180 < abs(degrees) <= most * 100 and abs(degrees) % 100 < 60:
        problem = Text(
            "This is too large for degrees. It may be degrees and minutes, {degrees}° {minutes}′. "
            "If so, choose that form of coordinates (on the command line, --set "
            "coordinates=degrees_minutes).",
            degrees=int(degrees / 100),
            minutes=f"{abs(degrees) % 100:07.4f}",
        )
        raise BadCell(problem, "coordinates")
    if abs(degrees) > 1000:
        problem = Text(
            "This is too large for degrees. Convert grid coordinates to latitude and longitude "
            "(WGS 84), or choose another form of coordinates (on the command line, --set "
            "coordinates=degrees_minutes_seconds)."
        )
        raise BadCell(problem, "coordinates")
    raise BadCell(Text("Expected degrees from -{most} to {most}.", most=most))


def _unpacked(number: float, coordinates: str) -> float:
    if coordinates == "degrees_minutes":
        degrees, minutes = divmod(number, 100)
        return _degrees(degrees, minutes, 0)
    if coordinates == "degrees_minutes_seconds":
        degrees, rest = divmod(number, 10_000)
        return _degrees(degrees, *divmod(rest, 100))
    return number


def _degrees(degrees: float, minutes: float, seconds: float) -> float:
    if minutes >= 60 or seconds >= 60:
        raise BadCell(Text("Minutes and seconds of a degree must be below 60."), "coordinates")
    return round(degrees + minutes / 60 + seconds / 3600, 8)
