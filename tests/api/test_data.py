from django.core.files.uploadedfile import SimpleUploadedFile

from depots.models import Place
from fleet.models import Absence
from registers.services import load
from smartcard.models import TapBatch
from tests.api.calling import faulty_fields, ok, problem, staff
from tests.queue import work_off_queue
from tests.registers.rows import book, sheet
from tests.smartcard.samples import CARD_PREFIX, add_route, finish_imports, korean_file, simulated
from tests.timetables.small_feed import small_feed


def csv(text, name="places.csv"):
    return SimpleUploadedFile(name, text.encode())


def add_bus(actor):
    places = sheet("places", "place_id,name", "G,Depot", "A,Harbour")
    load(actor, book(places, sheet("buses", "bus_id,depot,bus_type,seats", "007,G,city,45")))


def test_a_moment_needs_its_offset_and_comes_back_on_the_companys_clock(planner, as_planner):
    add_bus(planner)
    absence = {"vehicle_id": "007", "starts": "2030-01-01T00:30:00Z"}
    added = ok(as_planner.post("data/absences/", absence), 201)
    assert (added["vehicle_id"], added["starts"]) == ("007", "2030-01-01T09:30:00+09:00")
    assert Absence.objects.get().starts.isoformat() == "2030-01-01T00:30:00+00:00"
    naive = absence | {"starts": "2030-01-02T08:00:00"}
    assert faulty_fields(as_planner.post("data/absences/", naive)) == ["starts"]


def test_the_hour_that_passes_twice_keeps_its_offset(company, planner, as_planner):
    company.time_zone = "Europe/Vilnius"
    company.save()
    add_bus(planner)
    for moment in ("2030-10-27T03:30:00+03:00", "2030-10-27T03:30:00+02:00"):
        added = as_planner.post("data/absences/", {"vehicle_id": "007", "starts": moment})
        assert ok(added, 201)["starts"] == moment


def test_rows_of_a_parent_keep_lists_dates_and_times_past_midnight(planner, as_planner):
    add_bus(planner)
    spring, autumn = (
        f"data/timetables/{ok(as_planner.post('data/timetables/', {'name': name}), 201)['id']}/"
        for name in ("Spring", "Autumn")
    )
    calendar = {
        "service_id": "wk",
        "weekdays": ["mon", "fri"],
        "start_date": "2030-03-01",
        "end_date": "2030-06-01",
        "removed": ["2030-03-04"],
    }
    trip = {
        "trip_id": "t1",
        "route_id": "1",
        "from_place": "G",
        "departure": "23:50",
        "to_place": "A",
        "arrival": "24:20:30",
        "bus_type": ["city", "a;b"],
        "km": 1.234,
    }
    for table, row in (("calendars", calendar), ("trips", trip)):
        added = as_planner.post(f"{spring}{table}/", row)
        assert ok(added, 201).items() >= row.items()
        assert as_planner.read(added["Location"]) == added.json()
    assert ok(as_planner.patch(added["Location"], {"km": None}))["km"] is None
    assert as_planner.rows(f"{autumn}trips/") == []
    problem(as_planner.get(f"{autumn}trips/{added.json()['id']}/"), 404)
    assert len(as_planner.rows(f"{spring}trips/", departure="23:50", q="harbour")) == 1
    assert as_planner.rows(f"{spring}trips/", route_id="2") == []
    assert faulty_fields(as_planner.get(f"{spring}trips/", departure="soon")) == ["departure"]


def test_a_row_in_use_stays_and_a_fraction_of_a_seat_is_refused(planner, as_planner):
    add_bus(planner)
    depot = as_planner.rows("data/places/", place_id="G")[0]
    problem(as_planner.send("delete", f"data/places/{depot['id']}/"), 409)
    bus = as_planner.rows("data/buses/")[0]
    for seats in (44.5, "44", True, 10**20):
        assert faulty_fields(as_planner.patch(f"data/buses/{bus['id']}/", {"seats": seats})) == [
            "seats"
        ]


def test_an_import_is_all_or_nothing_and_says_where_it_is_wrong(as_planner):
    wrong = ok(as_planner.upload("imports/", file=csv("place_id,lat,lon\nA,37,127\nB,x,127")), 202)
    assert not wrong["is_stored"]
    assert [(f["row"], f["field"], f["value"]) for f in wrong["faults"]] == [(3, "lat", "x")]
    assert not Place.objects.exists()

    right = ok(as_planner.upload("imports/", file=csv("place_id,name\nA,Harbour\nB,Hill")), 202)
    assert (right["is_stored"], right["tables"][0]["added"]) == (True, 2)
    as_planner.upload("imports/", file=csv("place_id,name\nB,Hill"), replace=["places"])
    assert as_planner.get("exports/places.csv", {"Accept": "text/csv"}).text.splitlines()[1:] == [
        "B,Hill,,"
    ]


def test_a_preview_can_be_mapped_by_hand_and_then_confirmed(as_planner):
    file = csv("alpha,beta\nHarbour,A", "export.csv")
    address = as_planner.upload("imports/", file=file, table="places", preview=True)["Location"]
    problem(as_planner.post(f"{address}confirm/"), 409)
    mapping = {
        "sheet": 0,
        "table": "places",
        "header_row": 1,
        "positions": {"place_id": 1, "name": 0},
    }
    beyond = mapping | {"positions": {"place_id": 9}}
    assert ok(as_planner.post(f"{address}revise/", {"mappings": [beyond]}))["faults"]
    assert ok(as_planner.post(f"{address}revise/", {"mappings": [mapping]}))["mappings"] == [
        mapping
    ]
    assert not Place.objects.exists()
    assert ok(as_planner.post(f"{address}confirm/"))["is_stored"]
    assert list(Place.objects.values_list("code", "name")) == [("A", "Harbour")]


def test_a_large_feed_is_imported_by_a_worker(as_planner, monkeypatch):
    monkeypatch.setattr("registers.imports.services.LARGE_BYTES", 0)
    file = SimpleUploadedFile("feed.zip", small_feed())
    started = as_planner.upload("imports/", file=file, timetable="Spring")
    assert ok(started, 202)["status"] == "waiting"
    work_off_queue()
    assert as_planner.read(started["Location"])["is_stored"]
    assert [row["name"] for row in as_planner.rows("data/timetables/")] == ["Spring"]


def test_taps_are_imported_and_no_answer_holds_a_card_number(planner, as_planner, administrator):
    add_route(planner)
    file = SimpleUploadedFile("taps.csv", korean_file(simulated().head(40)))
    started = as_planner.upload("tap-batches/", file=file)
    assert ok(started, 202)["report"] is None
    finish_imports()
    answer = as_planner.get(started["Location"])
    batch = ok(answer)
    assert batch["rows"] == 40 == batch["kept"] + sum(batch["report"]["set_aside"].values())
    assert CARD_PREFIX not in answer.text
    policy = ok(
        staff(administrator).patch("card-policy/", {"keep_days": 30, "day_starts": "04:30"})
    )
    assert (policy["keep_days"], policy["day_starts"]) == (30, "04:30")
    as_planner.send("delete", started["Location"])
    assert not TapBatch.objects.exists()
