"""Tables hold the local clock. This puts a time that states its offset from UTC on that clock."""

from collections.abc import Callable
from datetime import UTC, datetime, timedelta, timezone
from zoneinfo import ZoneInfo

from sheets.faults import BadCell
from sheets.text import Text

OPTION = "time_zone"
_zone_of_reader: list[Callable[[], str]] = []


def take_default_zone_from(zone_name: Callable[[], str]) -> None:
    """The site knows the zone of the company that it is working for. Blank if there is none."""
    _zone_of_reader[:] = [zone_name]


def known_zone(chosen: str = "") -> str:
    return chosen or next((zone_name() for zone_name in _zone_of_reader), "")


def parse_offset(written: str) -> timezone:
    """z, utc, +09, -0400 or +05:30. Only the first two give `UTC` itself."""
    if written in ("z", "utc"):
        return UTC
    digits = written[1:].replace(":", "")
    hours, minutes = int(digits[:2]), int(digits[2:] or 0)
    if hours > 14 or minutes > 59:
        raise BadCell(Text("Expected an offset from UTC such as +09:00 or -04."))
    offset = timedelta(hours=hours, minutes=minutes)
    return timezone(-offset if written[0] == "-" else offset, written)


def on_local_clock(moment: datetime, zone: str) -> datetime:
    """Without its offset. With no zone, an offset is taken to be the local one.

    `fold` is kept, which tells apart the two passes of the hour when the clocks go back.
    """
    if moment.tzinfo is None:
        return moment
    if not zone:
        if moment.tzinfo is UTC:
            raise needs_a_zone()
        return moment.replace(tzinfo=None)
    try:
        return moment.astimezone(ZoneInfo(zone)).replace(tzinfo=None)
    except OverflowError:
        raise BadCell(Text("Check the year.")) from None


def needs_a_zone() -> BadCell:
    return BadCell(Text("This time is in UTC. Give the time zone: --set time_zone=NAME."), OPTION)


def offset_warning(moment: datetime, zone: str, table: str, column: str) -> Text | None:
    """Unless the offset only confirms the zone. A company's own zone may be set wrongly."""
    if moment.tzinfo is None:
        return None
    if not zone:
        return Text(
            "In {table}, column {column}, times with an offset from UTC were read as written. "
            "To convert them, give the time zone: --set time_zone=NAME.",
            table=table,
            column=column,
        )
    if on_local_clock(moment, zone) == moment.replace(tzinfo=None):
        return None
    return Text(
        "In {table}, column {column}, times with another offset from UTC were put on the clock "
        "of {zone}.",
        table=table,
        column=column,
        zone=zone,
    )
