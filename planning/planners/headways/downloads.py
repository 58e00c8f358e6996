"""A version's timetable as a GTFS feed."""

from collections.abc import Collection
from dataclasses import replace

from companies.actors import Refusal
from depots.registers import PLACES
from planning.contents import contents_of
from planning.exports import ConditionalDownload
from planning.models import Version
from planning.planners.headways.trips import trips_of
from sheets.faults import BadInput
from sheets.tables import Sheet
from sheets.text import Text
from solvers.headways.check import check
from timetables.gtfs import PLACEHOLDER_NOTE, PLACEHOLDER_URL, Agency, Call, Export, write_feed
from timetables.gtfs.writing import obstacle_in, unlocated
from timetables.registers import ROUTE_STOPS, ROUTES, TRIPS


def gtfs_feed(version: Version) -> bytes:
    contents, company = contents_of(version), version.company
    case, trips = contents.case, trips_of(version)
    times = check(case.problem, [trip["departure"] for trip in trips]).times.tolist()
    calls = {
        trip["trip_id"]: [Call(stop, at, at) for stop, at in zip(case.stops, row, strict=True)]
        for trip, row in zip(trips, times, strict=True)
    }
    agency = Agency(company.name, PLACEHOLDER_URL, company.time_zone)
    places, routes = _places(version, case.stops), ROUTES.sheet(company, code=case.route)
    try:
        feed = write_feed(
            agency, places, routes, Sheet(TRIPS.table, trips), version.days_served, calls
        )
    except BadInput as error:
        raise Refusal(str(obstacle_in(error.faults))) from None
    return Export(feed, (PLACEHOLDER_NOTE,)).with_readme()


def _obstacle(version: Version) -> Text:
    inputs = contents_of(version).inputs
    route = inputs.settings["route"]
    stops = [row["place_id"] for row in inputs[ROUTE_STOPS.name] if row["route_id"] == route]
    places = {place["place_id"]: place for place in _places(version, stops)}
    return obstacle_in(list(unlocated(places, stops)))


def _places(version: Version, stops: Collection[str]) -> Sheet:
    """Coordinates that were added after the plan was made serve as well."""
    stored = PLACES.sheet(version.company, code__in=stops)
    own = [row for row in contents_of(version).inputs[PLACES.name] if row["lat"] is not None]
    return replace(stored, rows=stored.rows + own)


DOWNLOADS = (
    ConditionalDownload(
        "gtfs.zip", Text("GTFS feed"), gtfs_feed, for_partners=True, find_obstacle=_obstacle
    ),
)
