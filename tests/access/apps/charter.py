from planning.planners.charter import services
from planning.planners.charter.models import Ride
from tests.access.table import PLANNER, VIEWER, page
from tests.planning.planners.charter.samples import MONDAY, terms

AFTER = ["registers", "planning"]


def samples(world):
    world.charter = services.create_request(world.planner, terms(), world.mark("Customer"))
    Ride.objects.create(
        company=world.company,
        day=world.version.days_in_force.get(),
        request=world.charter,
        start=MONDAY,
        legs=[1],
        on_tour=False,
        passengers=30,
        bus_type=world.mark("coach"),
        seats=45,
    )


def lines(world):
    pk = world.charter.pk
    yield from page("charter_requests", get=VIEWER)
    yield from page("charter_calendar", get=VIEWER)
    yield from page("charter_request", pk, get=VIEWER)
    yield from page("charter_leg", world.charter.legs.get().pk, get=VIEWER, status=302)
    for name in ("new_charter_request", "date_charter_requests"):
        yield from page(name, get=PLANNER, post=PLANNER)
    for name in ("change_charter_request", "decline_charter_request", "cancel_charter_request"):
        yield from page(name, pk, get=PLANNER, post=PLANNER)
    yield from page("accept_charter_request", pk, post=PLANNER)
    yield from page("charter_day", MONDAY, get=VIEWER)
    yield from page("charter_breakdown", MONDAY, get=PLANNER, post=PLANNER)
    for name in ("accept_charter_day", "update_charter_day"):
        yield from page(name, MONDAY, post=PLANNER)
