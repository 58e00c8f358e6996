"""A timetable's runs as buses' working days."""

from planning.planners.duties import Activity, ActivityKind, Duty
from planning.planners.headways.case import Case
from sheets.tables import Sheet


def bus_duties(case: Case, departures: Sheet) -> list[Duty]:
    first, last = case.names[0], case.names[-1]
    work: dict[str, list[Activity]] = {}
    for row in departures:
        activities = work.setdefault(row["bus"], [])
        if activities and case.return_seconds:
            end = activities[-1].end
            back = Activity(ActivityKind.EMPTY, end, end + case.return_seconds, last, first)
            activities.append(back)
        times = row["departure"], row["arrival"]
        activities.append(
            Activity(ActivityKind.JOB, *times, first, last, str(row["run"]), group=case.route)
        )
    return [Duty(bus, tuple(activities)) for bus, activities in work.items()]
