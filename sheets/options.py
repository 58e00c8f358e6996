"""Answers to what a file itself cannot settle."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from zoneinfo import available_timezones

from sheets import zones
from sheets.cells import Dialect, respelt
from sheets.faults import BadCell, BadInput, Fault
from sheets.tables import Kind, Setting
from sheets.text import Text, verbatim

ENCODINGS = {
    "utf-8": verbatim("UTF-8"),
    "utf-16": verbatim("UTF-16"),
    "cp949": Text("Korean (CP949)"),
    "shift_jis": Text("Japanese (Shift-JIS)"),
    "windows-1252": Text("Western European (Windows-1252)"),
    "windows-1250": Text("Central European (Windows-1250)"),
    "windows-1257": Text("Baltic (Windows-1257)"),
    "windows-1251": Text("Cyrillic (Windows-1251)"),
    "windows-1253": Text("Greek (Windows-1253)"),
    "windows-1254": Text("Turkish (Windows-1254)"),
    "gb18030": Text("Simplified Chinese (GB 18030)"),
    "big5": Text("Traditional Chinese (Big5)"),
}

READING_SETTINGS = (
    Setting(
        "encoding",
        Kind.ID,
        Text("Encoding"),
        Text("For text files that are not Unicode."),
        choices=ENCODINGS,
    ),
    Setting(
        "date_order",
        Kind.ID,
        Text("Date order"),
        Text("For dates such as 03/04/2027."),
        choices={
            "dmy": Text("Day, month, year"),
            "mdy": Text("Month, day, year"),
            "ymd": Text("Year, month, day"),
        },
    ),
    Setting(
        "decimal_mark",
        Kind.ID,
        Text("Decimal mark"),
        Text("For numbers such as 1,234."),
        choices={"point": Text("Point (1,234.5)"), "comma": Text("Comma (1.234,5)")},
    ),
    Setting(
        "coordinates",
        Kind.ID,
        Text("Coordinates"),
        Text("For latitudes and longitudes that are not decimal degrees."),
        choices={
            "degrees": Text("Decimal degrees (127.0951)"),
            "degrees_minutes": Text("Degrees and minutes (12705.7035)"),
            "degrees_minutes_seconds": Text("Degrees, minutes and seconds (1270542.21)"),
        },
    ),
    Setting(
        "repeated_rows",
        Kind.ID,
        Text("Repeated rows"),
        Text("For rows that share an id."),
        choices={
            "refuse": Text("Refuse them"),
            "skip_identical": Text("Skip exact repeats"),
            "keep_first": Text("Keep the first, even if they differ"),
        },
    ),
)


@dataclass(frozen=True)
class ReadOptions:
    """One choice of each of READING_SETTINGS. Blank leaves it to the evidence in the file."""

    encoding: str = ""
    date_order: str = ""
    decimal_mark: str = ""
    coordinates: str = ""
    repeated_rows: str = ""
    time_zone: str = ""  # For the command line. The site knows its company's.


NO_OPTIONS = ReadOptions()


def split_options(settings: Mapping[str, str]) -> tuple[ReadOptions, dict[str, str]]:
    """The reading options among some written settings, and the rest as those settle them.

    Raises BadInput.
    """
    rest = dict(settings)
    chosen, faults = {}, []
    for setting in READING_SETTINGS:
        choice = rest.pop(setting.name, "").strip().lower()
        if choice and choice not in setting.choices:
            problem = Text("Expected one of: {choices}.", choices=", ".join(setting.choices))
            faults.append(Fault(problem, "settings", column=setting.name, value=choice))
        chosen[setting.name] = choice
    zone = chosen[zones.OPTION] = rest.pop(zones.OPTION, "").strip()
    if zone and zone not in available_timezones():
        problem = Text("Expected a time zone, such as Asia/Seoul.")
        faults.append(Fault(problem, "settings", column=zones.OPTION, value=zone))
    if faults:
        raise BadInput(faults)
    dialect = Dialect(chosen["decimal_mark"], chosen["date_order"], time_zone=zone)
    for name, written in rest.items():
        with suppress(BadCell):  # Still doubtful, as whoever parses the setting will say.
            rest[name] = respelt(written, dialect)
    return ReadOptions(**chosen), rest
