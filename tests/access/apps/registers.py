"""Places, vehicles and timetables, and the pages that every register has."""

from django.core.files.uploadedfile import SimpleUploadedFile

from depots.models import Place
from registers.imports.services import start_import
from registers.models import Layout
from registers.services import load, save_row
from tests.access.table import PLANNER, VIEWER, page
from tests.registers.rows import book, sheet
from tests.timetables.small_feed import small_feed
from timetables.gtfs import read_feed
from timetables.registers import PERIODS, TRIPS
from timetables.storing import store_feed


def samples(world):
    """Others may build on the places G, A and B, the bus `world.bus`, and the route R."""
    actor, mark = world.planner, world.mark
    world.bus = mark("bus")
    places = [f"{code},{mark(code)},37.{at},127" for at, code in enumerate("GAB")]
    tables = book(
        sheet("places", "place_id,name,lat,lon", *places),
        sheet("depots", "place_id,address", f"G,{mark('Street')}"),
        sheet("travel_times", "from_place,to_place,minutes", "G,A,5"),
        sheet("buses", "bus_id,depot,bus_type,seats", f"{world.bus},G,{mark('city')},45"),
        sheet("absences", "vehicle_id,starts", f"{world.bus},2030-01-01 08:00"),
    )
    load(actor, tables)
    world.place = Place.objects.get(code="A")

    feed = small_feed(("Red", mark("Red")), ("Market", mark("Market")))
    world.timetable = store_feed(actor, mark("Spring"), read_feed(feed), feed).timetable
    period = sheet(
        "periods",
        "route_id,from_place,to_place,start,end,headway_minutes,running_minutes",
        "R,A,B,06:00,07:00,30,20",
    )
    save_row(actor, PERIODS.of(world.timetable), period.rows[0])

    file = SimpleUploadedFile(f"{mark('places')}.csv", b"place_id,name\nZ,Zoo")
    world.file_import = start_import(actor, file)
    Layout.objects.create(company=world.company, names=[mark("Stop")], tables={})


def lines(world):
    trips = TRIPS.of(world.timetable).slug
    for slug, pk in (("places", world.place.pk), (trips, world.timetable.trips.first().pk)):
        for name in ("list", "export", "template"):
            yield from page(f"register-{name}", slug, get=VIEWER)
        for name in ("add", "import"):
            yield from page(f"register-{name}", slug, get=PLANNER, post=PLANNER)
        for name in ("edit", "delete"):
            yield from page(f"register-{name}", slug, pk, get=PLANNER, post=PLANNER)
    yield from page("register-choices", trips, "from_place", get=VIEWER)
    yield from page("import", get=PLANNER, post=PLANNER)
    yield from page("import-preview", world.file_import.pk, get=PLANNER, post=PLANNER)
    yield from page("export-everything", get=VIEWER)
    for name in ("timetable", "timetable-workbook", "timetable-feed"):
        yield from page(name, world.timetable.pk, get=VIEWER)
