"""A small company: places ten minutes from the depot and twenty from each other."""

from datetime import date, timedelta
from itertools import permutations

from planning.desks import Work
from planning.outcomes import make_plan
from planning.planners.charter import services
from planning.planners.charter.planner import PLANNER
from planning.planners.charter.terms import Leg, Terms
from planning.sources import from_company
from registers.services import load
from sheets.reading import read_tables
from sheets.times import parse_time
from solvers.control import Stop
from tests.plans import approved, solved, zipped

MONDAY = date(2099, 3, 2)
TUESDAY, WEDNESDAY = MONDAY + timedelta(1), MONDAY + timedelta(2)
GROUND = {
    "places": "place_id,name\nG,Garage\nA,Harbour\nB,Hill\nC,Castle",
    "travel_times": "from_place,to_place,minutes\n"
    + "\n".join(f"{a},{b},{10 if 'G' in a + b else 20}" for a, b in permutations("GABC", 2)),
    "buses": "depot,bus_type,seats,bus_id,rental_cost\n"
    "G,coach,45,1,\nG,coach,45,2,\nG,mini,15,3,\nG,hired,45,,500",
}
HEADER = "request_id,passengers,from_place,departure,to_place,arrival"


def book_of(tables):
    return read_tables(zipped(tables), (), PLANNER.tables)


def planned(requests, more_columns="", settings=None, **tables):
    """The case and the checked outcome for some lines of a `requests` table."""
    lines = "\n".join([HEADER + more_columns, *requests])
    inputs = PLANNER.inputs(book_of(GROUND | {"requests": lines} | tables), settings or {})
    case = PLANNER.prepare(inputs)
    return case, make_plan(PLANNER, inputs, case, Stop())


def legs(day, *written):
    return tuple(
        Leg(day, origin, parse_time(leaves), destination, parse_time(arrives))
        for origin, leaves, destination, arrives in map(str.split, written)
    )


def terms(*written, passengers=30, day=MONDAY, **more):
    return Terms(passengers, legs(day, *written or ["A 09:00 B 10:00"]), **more)


def tour(passengers=30):
    """Out on Monday, a rest day, and back on Wednesday."""
    there_and_back = legs(MONDAY, "A 09:00 C 12:00") + legs(WEDNESDAY, "C 14:00 A 17:00")
    return Terms(passengers, there_and_back, keep_bus=True)


def set_up(planner, **tables):
    load(planner, book_of(GROUND | tables))


def accepted(planner, asked, customer="Hill School"):
    return services.accept(planner, services.create_request(planner, asked, customer))


def draft(planner, day=MONDAY):
    return solved(planner, from_company(planner.company, "charter", Work((day,))))


def in_force(planner, approver, day=MONDAY, **acknowledgements):
    return approved(planner, approver, draft(planner, day), **acknowledgements)


def buses_of(results):
    return {row["job_id"]: row["bus_id"] or row["bus_type"] for row in results["assignments"]}
