import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from companies.admin_site.base import admin_url
from companies.middleware import working_for
from companies.models import AuditEvent
from depots.models import Depot, Place, TravelTime
from fleet.models import Absence, Vehicle, VehicleType
from registers.services import load
from tests.registers.rows import book, places, sheet
from tests.timetables.small_feed import small_feed
from timetables.gtfs import read_feed
from timetables.models import Calendar, Period, Route, RouteStop, StoredFeed, Timetable, Trip
from timetables.storing import store_feed

PERIOD = {
    "route_id": "R",
    "from_place": "1",
    "to_place": "2",
    "start": "9:00",
    "end": "10:00",
    "headway_minutes": "20",
    "running_minutes": "30",
}


@pytest.fixture
def client(planner, signed_in):
    store_feed(planner, "Spring", read_feed(small_feed()), small_feed())
    tables = book(
        sheet("buses", "depot,bus_type,seats,bus_id", "1,city,45,7"),
        sheet("absences", "vehicle_id,starts", "7,2027-03-01 09:00"),
        sheet("travel_times", "from_place,to_place,minutes", "1,2,5"),
    )
    load(planner, tables)
    return signed_in(planner)


def test_every_model_is_listed_searched_and_opened(client, viewer, signed_in):
    reader = signed_in(viewer)
    ground = (Place, Depot, TravelTime, Vehicle, VehicleType, Absence)
    for model in (*ground, Route, RouteStop, Timetable, StoredFeed, Calendar, Trip):
        assert client.get(admin_url(model), {"q": "1", "o": "1"}).status_code == 200
        row = admin_url(model.objects.first())
        assert (client.get(row).status_code, reader.get(row).status_code) == (200, 200)


def test_a_list_shows_times_as_times_in_a_fixed_number_of_queries(client):
    def queries():
        with CaptureQueriesContext(connection) as made:
            assert "25:10" in client.get(admin_url(Trip)).text
        return len(made)

    queries()
    before = queries()
    where = f"periods-{Timetable.objects.get().pk}"
    form = client.post(admin_url(Period, "add"), {"register": where}).url
    client.post(form, PERIOD)
    assert (Trip.objects.count(), queries()) == (6, before)


def test_a_change_is_held_to_the_registers_rules_and_audited(client):
    url = admin_url(Vehicle.objects.get())
    bus = {"depot": "2", "bus_type": "city", "seats": "40", "bus_id": "7"}
    assert "is one bus" in client.post(url, {**bus, "count": "3"}).text
    assert client.post(url, bus).status_code == 302
    event = AuditEvent.objects.first()
    assert (event.channel, event.before["seats"], event.after["seats"]) == ("admin", "45", "40")
    assert Depot.objects.filter(place__code="2").exists()


def test_deleting_is_refused_while_something_uses_the_row(client):
    for row in (Place.objects.get(code="1"), Depot.objects.get()):
        assert (
            "is in use" in client.post(admin_url(row, "delete"), {"post": "yes"}, follow=True).text
        )
    client.post(admin_url(Timetable.objects.get(), "delete"), {"post": "yes"})
    assert (Trip.objects.count(), Depot.objects.count()) == (0, 1)


def test_a_viewer_and_an_outsider_change_nothing(client, viewer, rival, outsider, signed_in):
    url, timetable = admin_url(Place.objects.first()), Timetable.objects.get()
    assert signed_in(viewer).post(url, {"place_id": "x"}).status_code == 403
    assert signed_in(viewer).get(admin_url(Period, "add")).status_code == 403
    with working_for(rival):
        load(outsider, book(places("1", "2")))
        stranger = signed_in(outsider)
        assert stranger.get(url).status_code == 404
        page = stranger.post(f"{admin_url(Period, 'add')}?register=periods-{timetable.pk}", PERIOD)
        assert "Spring" not in page.text
    assert not Period._base_manager.exists()


def test_a_viewer_reads_times_and_weekdays_not_what_is_stored(client, viewer, signed_in):
    reader = signed_in(viewer)
    trip = reader.get(admin_url(Trip.objects.get(departure=88800))).text
    assert ("24:40" in trip, "88800" in trip) == (True, False)
    assert "Mon, Tue, Wed" in reader.get(admin_url(Calendar.objects.get(code="week"))).text
