import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from companies.middleware import working_for
from depots.models import Depot, Place
from depots.registers import DEPOTS, PLACES, TRAVEL_TIMES
from fleet.registers import ABSENCES
from registers.catalogue import REGISTERS
from registers.finding import kept_filter_choices
from registers.services import load, save_row
from sheets.reading import read_tables
from sheets.writing import zip_files
from tests.registers.rows import book, places, sheet
from timetables.registers import CALENDARS, ROUTES, TRIPS
from timetables.storing import store_timetable, timetable_named

GROUND = book(
    sheet(
        "places", "place_id,name,lat,lon", "A,Market,37.5,127", "B,<b>Bridge</b>,37.6,127", "C,,,"
    ),
    sheet("travel_times", "from_place,to_place,minutes", "A,B,10", "B,A,9", "A,C,30"),
    sheet("buses", "depot,bus_type,seats,bus_id", "A,city,45,7"),
)
TRIP_COLUMNS = "trip_id,route_id,from_place,departure,to_place,arrival"


@pytest.fixture
def client(planner, signed_in):
    load(planner, GROUND)
    return signed_in(planner)


def listed(page):
    return [tuple(cell.text for cell in line["cells"]) for line in page.context["lines"]]


def test_every_register_has_its_pages_and_a_template_that_reads(company, planner, client):
    timetable = timetable_named(planner, "Spring")
    for register in REGISTERS.values():
        if register.parent_field == "timetable":
            register = register.of(timetable)
        elif register.parent_field:
            continue
        for page in ("list", "add", "import", "export"):
            assert client.get(register.url(company, page)).status_code == 200
        template = client.get(register.url(company, "template")).content
        tables = read_tables(zip_files({f"{register.name}.csv": template}), [register.table])
        assert len(tables[register.name]) == 1


def test_a_list_is_searched_filtered_and_sorted(company, client):
    url = TRAVEL_TIMES.url(company)
    assert listed(client.get(url, {"q": "bridge"})) == [("A", "B", "10"), ("B", "A", "9")]
    by_time = client.get(url, {"from_place": "A", "sort": "-minutes"})
    assert listed(by_time) == [("A", "C", "30"), ("A", "B", "10")]
    assert "<b>Bridge" not in by_time.text
    odd = client.get(url, {"minutes": "soon", "q": "\0", "sort": "company", "to_place": "\0"})
    assert "No row matches" in odd.text
    exported = client.get(TRAVEL_TIMES.url(company, "export"), {"from_place": "B"})
    assert exported.content.decode("utf-8-sig").splitlines()[1:] == ["B,A,9,"]


def test_no_page_asks_more_of_the_database_for_more_rows(company, planner, client):
    def queries(codes):
        trips = sheet("trips", TRIP_COLUMNS, *(f"{c},{c},{c},06:00,A,07:00" for c in codes))
        timetable = store_timetable(planner, "Daily", book(places(*codes), trips)).timetable
        with CaptureQueriesContext(connection) as made:
            for url in (
                PLACES.url(company),
                TRIPS.of(timetable).url(company),
                company.url("timetable", timetable.pk),
            ):
                assert client.get(url).status_code == 200
        return len(made)

    assert queries(["x"]) == queries([f"x{number}" for number in range(30)])


def test_a_form_shows_each_fault_at_its_field(company, client):
    url = TRAVEL_TIMES.url(company, "add")
    page = client.post(url, {"from_place": "Z", "to_place": "A", "minutes": "5"})
    assert list(page.context["form"].errors) == ["from_place"]
    client.post(url, {"from_place": "C", "to_place": "A", "minutes": "12,5"})
    assert TRAVEL_TIMES.sheet(company).rows[-1]["minutes"] == 12.5


def test_weekdays_and_moments_go_through_a_form(company, planner, client):
    calendars = CALENDARS.of(timetable_named(planner, "Spring"))
    dates = {"start_date": "2027-03-01", "end_date": "2027-03-31"}
    client.post(calendars.url(company, "add"), {"service_id": "w", "weekdays": [4, 0], **dates})
    assert calendars.sheet(company).values("weekdays") == [(0, 4)]
    client.post(ABSENCES.url(company, "add"), {"vehicle_id": "7", "starts": "2027-03-01T09:00"})
    assert ABSENCES.records(company).get().starts.isoformat() == "2027-03-01T00:00:00+00:00"


def test_two_people_editing_one_row_lose_nothing(company, planner, client):
    place = Place.objects.get(code="A")
    url = PLACES.url(company, "edit", place.pk)
    shown = {field.name: field.value() for field in client.get(url).context["form"]}
    save_row(planner, PLACES, {"lat": 38.0}, place)
    client.post(url, {**shown, "name": "Old Market"})
    assert Place.objects.values_list("name", "lat").get(code="A") == ("Old Market", 38.0)


def test_deleting_says_what_uses_a_row(company, planner, client):
    for register, record in ((PLACES, Place.objects.get(code="A")), (DEPOTS, Depot.objects.get())):
        refused = client.post(register.url(company, "delete", record.pk))
        assert (refused.status_code, "Vehicles (1): 7" in refused.text) == (409, True)
    spare = save_row(planner, PLACES, {"place_id": "spare"})
    client.post(PLACES.url(company, "delete", spare.pk))
    assert not Place.objects.filter(pk=spare.pk).exists()


def test_a_viewer_reads_and_cannot_change(company, client, viewer, signed_in):
    client, pk = signed_in(viewer), Place.objects.first().pk
    page = client.get(PLACES.url(company))
    assert (len(listed(page)), PLACES.url(company, "add") in page.text) == (3, False)
    for page in (["add"], ["import"], ["edit", pk], ["delete", pk]):
        assert client.post(PLACES.url(company, *page)).status_code == 403


def test_an_outsider_reaches_nothing(company, planner, client, rival, outsider, signed_in):
    trips, pk = TRIPS.of(timetable_named(planner, "Spring")), Place.objects.first().pk
    suggested = client.get(TRAVEL_TIMES.url(company, "choices", "to_place"), {"q": "mark"})
    assert suggested.json() == {"choices": [{"code": "A", "name": "Market"}]}
    client = signed_in(outsider)
    with working_for(rival):
        assert listed(client.get(PLACES.url(rival))) == []
        assert client.get(TRAVEL_TIMES.url(rival, "choices", "to_place")).json() == {"choices": []}
        for url in (
            PLACES.url(company),
            PLACES.url(rival, "edit", pk),
            trips.url(rival),
            rival.url("timetable", trips.parent.pk),
        ):
            assert client.get(url).status_code == 404


def test_an_empty_company_is_told_what_to_add(company, planner, signed_in):
    client = signed_in(planner)
    assert "Import your files" in client.get(company.url("home")).text
    load(planner, GROUND)
    assert "Import your files" not in client.get(company.url("home")).text


def test_a_large_lists_filter_follows_a_change(planner, company):
    for route in ("A", "B"):
        save_row(planner, ROUTES, {"route_id": route})
        assert kept_filter_choices(company, ROUTES, "route_id", 9)[-1] == (route, route)


def test_search_finds_a_korean_id_in_a_list(company, planner, client):
    columns = "slot_id,place_id,start,end,rules,capacity"
    load(
        planner,
        book(sheet("weekly_slots", columns, "a,A,1:00,2:00,일상,1", "b,A,1:00,2:00,경정비,1")),
    )
    found = client.get(REGISTERS["weekly_slots"].url(company), {"q": "일상"})
    assert [cells[0] for cells in listed(found)] == ["a"]


def test_a_table_too_long_for_a_workbook_says_so(company, client, monkeypatch):
    monkeypatch.setattr("sheets.workbooks.writing._SHEET_ROWS", 2)
    for url in (PLACES.url(company, "export"), company.url("export-everything")):
        answer = client.get(url, {"format": "xlsx"})
        assert (answer.status_code, "Download it as CSV" in answer.text) == (409, True)
