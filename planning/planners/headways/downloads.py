"""A version's timetable as a GTFS feed."""

from dataclasses import replace

from companies.actors import Refusal
from depots.registers import PLACES
from planning.contents import contents_of
from planning.desks import Download
from planning.models import Version
from planning.planners.headways.trips import trips_of
from sheets.faults import BadInput
from sheets.tables import Sheet
from sheets.text import Text
from solvers.headways.check import check
from timetables.gtfs import PLACEHOLDER_NOTE, PLACEHOLDER_URL, Agency, Call, Export, write_feed
from timetables.registers import ROUTES, TRIPS


def gtfs_feed(version: Version) -> bytes:
    contents, company = contents_of(version), version.company
    case, trips = contents.case, trips_of(version)
    times = check(case.problem, [trip["departure"] for trip in trips]).times.tolist()
    calls = {
        trip["trip_id"]: [Call(stop, at, at) for stop, at in zip(case.stops, row, strict=True)]
        for trip, row in zip(trips, times, strict=True)
    }
    agency = Agency(company.name, PLACEHOLDER_URL, company.time_zone)
    # Coordinates that were added after the plan was made serve as well.
    stored = PLACES.sheet(company, code__in=case.stops)
    own = [row for row in contents.inputs[PLACES.name] if row["lat"] is not None]
    places, routes = replace(stored, rows=stored.rows + own), ROUTES.sheet(company, code=case.route)
    try:
        feed = write_feed(
            agency, places, routes, Sheet(TRIPS.table, trips), version.plan.days, calls
        )
    except BadInput as error:
        raise Refusal(str(error)) from None
    return Export(feed, (PLACEHOLDER_NOTE,)).with_readme()


DOWNLOADS = (Download("gtfs.zip", Text("GTFS feed"), gtfs_feed, for_partners=True),)
