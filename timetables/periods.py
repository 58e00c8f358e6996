"""The trips that a period stands for."""

import math

from sheets.exact import format_time
from timetables.models import Period, Trip

LONGEST_PERIOD = 48 * 3600


def departures(start: int, end: int, headway_minutes: float) -> list[int]:
    headway = headway_minutes * 60
    turns = range(math.ceil((end - start) / headway))
    return [moment for turn in turns if (moment := start + round(turn * headway)) < end]


def trips_of(period: Period) -> list[Trip]:
    """Not yet saved. Their ids depend on nothing but route, places, time and calendar."""
    stem = [period.route.code, period.from_place.code, period.to_place.code]
    calendar = [period.calendar.code] if period.calendar else []
    return [
        Trip(
            company_id=period.company_id,
            timetable_id=period.timetable_id,
            period=period,
            code="-".join([*stem, format_time(departure).replace(":", ""), *calendar]),
            calendar=period.calendar,
            route=period.route,
            from_place=period.from_place,
            to_place=period.to_place,
            departure=departure,
            arrival=departure + round(period.running_minutes * 60),
            bus_types=period.bus_types,
            km=period.km,
        )
        for departure in departures(period.start, period.end, period.headway_minutes)
    ]
