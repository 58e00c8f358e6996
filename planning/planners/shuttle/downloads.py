"""A plan's timetable at each stop, as a file."""

from planning.contents import contents_of
from planning.desks import Download
from planning.models import Version
from planning.planners.shuttle.picture import departures_by_stop
from planning.planners.shuttle.results import Roster, read_visits
from planning.planners.shuttle.tables import STOP_TIMETABLES, VISITS
from sheets.tables import Sheet
from sheets.text import Text
from sheets.writing import write_csv


def roster_of(version: Version) -> Roster:
    contents = contents_of(version)
    return read_visits(contents.case, contents.results[VISITS.name])


def stop_timetables(version: Version) -> Sheet:
    """A row for each call at a stop and each school that it takes students to."""
    roster = roster_of(version)
    rows = [
        STOP_TIMETABLES.row(
            place_id=roster.case.place_id(place),
            name=roster.case.place_name(place),
            arrival=each.arrival,
            departure=each.departure,
            bus_id=each.bus,
            school=each.school_id,
            at_school=each.at_school,
            students=each.students,
        )
        for place, departures in departures_by_stop(roster).items()
        for each in departures
    ]
    return Sheet(STOP_TIMETABLES, rows)


DOWNLOADS = (
    Download(
        "stop-timetables.csv",
        Text("Stop timetables (CSV)"),
        lambda version: write_csv(stop_timetables(version)),
    ),
)
