"""Batches of taps, ridership, and a headways plan made from them."""

from datetime import date

from planning.desks import Work
from planning.sources import from_company
from tests.access.table import ADMINISTRATOR, PLANNER, VIEWER, page
from tests.plans import solved
from tests.smartcard.samples import add_route, imported, korean_file, simulated
from timetables.models import Route


def samples(world):
    planner = world.planner
    add_route(planner)
    world.tap_batch = imported(planner, korean_file(simulated().head(40)), world.mark("taps"))
    source = from_company(world.company, "headways", Work((date(2099, 3, 2),), "L"))
    world.headways = solved(planner, source)


def lines(world):
    batch, route = world.tap_batch.pk, Route.objects.get(code="L").pk
    yield from page("tap_batches", get=VIEWER)
    yield from page("import_taps", get=PLANNER, post=PLANNER)
    yield from page("card_policy", get=ADMINISTRATOR, post=ADMINISTRATOR)
    yield from page("tap_batch", batch, get=VIEWER)
    yield from page("cancel_tap_batch", batch, post=PLANNER)
    yield from page("delete_tap_batch", batch, get=PLANNER, post=PLANNER)
    yield from page("ridership_routes", get=VIEWER)
    yield from page("ridership", route, "riders", get=VIEWER)
    yield from page("headways_trips", world.headways.pk, get=PLANNER, post=PLANNER)
