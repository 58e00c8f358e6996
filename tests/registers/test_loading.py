import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext

from companies.actors import Refusal
from companies.middleware import working_for
from companies.models import AuditEvent
from depots.models import Depot, Place
from depots.registers import PLACES, TRAVEL_TIMES
from fleet.registers import BUSES
from registers.services import Batch, delete_row, load, load_batches, save_row
from sheets.faults import BadInput
from tests.registers.rows import book, places, sheet

GROUND = book(
    sheet("travel_times", "from_place,to_place,minutes,km", "b,007,12.5,", "007,b,0.1,3.3"),
    sheet("places", "place_id,name,lat,lon", "b,충정로,37.559973,126.963672", "007,,,"),
)


def counts(outcome):
    return len(outcome.added), len(outcome.changed), outcome.unchanged, len(outcome.removed)


def test_rows_come_back_with_the_values_and_order_of_their_file(company, planner):
    load(planner, GROUND)
    assert PLACES.sheet(company) == GROUND["places"]
    assert TRAVEL_TIMES.sheet(company) == GROUND["travel_times"]


def test_loading_twice_changes_and_logs_nothing(planner):
    load(planner, GROUND)
    events = AuditEvent.objects.count()
    assert [counts(outcome) for outcome in load(planner, GROUND)] == [(0, 0, 2, 0)] * 2
    assert AuditEvent.objects.count() == events


def test_a_change_keeps_its_record_and_is_logged_with_before_and_after(company, planner):
    load(planner, GROUND)
    pk = Place.objects.get(code="007").pk
    (outcome,) = load(planner, book(sheet("places", "place_id,name", "007,Yard", "c,")))
    assert counts(outcome) == (1, 1, 0, 0)
    assert Place.objects.get(pk=pk).name == "Yard"
    event = AuditEvent.objects.first()
    assert event.action == "places.imported"
    assert (event.before["changed"][0]["name"], event.after["changed"][0]["name"]) == ("", "Yard")


def test_columns_that_a_file_lacks_keep_their_values(planner):
    load(planner, GROUND)
    renamed = sheet("places", "place_id,name", "b,Ahyeon")
    load_batches(planner, [Batch(PLACES, renamed, columns=("place_id", "name"))])
    assert Place.objects.values_list("name", "lat").get(code="b") == ("Ahyeon", 37.559973)


def test_every_fault_is_listed_and_nothing_is_stored(planner):
    faulty = book(
        sheet("places", "place_id,lat", "A,", "B,37", f"{'x' * 300},"),
        sheet("travel_times", "from_place,to_place,minutes", "A,Z,5", "A,A,1", "A,A,2"),
    )
    with pytest.raises(BadInput) as refused:
        load(planner, faulty)
    assert sorted((f.table, f.row, f.column) for f in refused.value.faults) == [
        ("places", 3, "lon"),
        ("places", 4, "place_id"),
        ("travel_times", 2, "to_place"),
        ("travel_times", 4, "to_place"),
    ]
    assert not Place.objects.exists()
    assert not AuditEvent.objects.exists()


def test_ids_are_looked_up_in_the_own_company_only(planner, rival, outsider):
    with working_for(rival):
        load(outsider, GROUND)
    with pytest.raises(BadInput, match="not under “Places”"):
        load(planner, book(GROUND["travel_times"]))


def test_rows_without_a_key_are_matched_in_turn(company, planner):
    header = "depot,bus_type,seats,count,bus_id,rental_cost"
    lines = ["A,city,45,6,,", "A,city,45,6,,", "A,city,45,,,500", "A,mini,15,,7,"]
    buses = sheet("buses", header, *lines)
    load(planner, book(places("A"), buses))
    assert counts(load(planner, book(buses))[0]) == (0, 0, 4, 0)
    assert BUSES.sheet(company) == buses
    assert Depot.objects.get().place.code == "A"
    grown = sheet("buses", header, lines[0], "A,city,45,9,,")
    assert counts(load(planner, book(grown), replace=True)[0]) == (0, 1, 1, 2)
    assert BUSES.sheet(company) == grown


def test_queries_do_not_grow_with_the_rows(planner):
    def queries(codes):
        times = sheet("travel_times", "from_place,to_place,minutes", *(f"{c},{c},1" for c in codes))
        with CaptureQueriesContext(connection) as made:
            load(planner, book(places(*codes), times))
        return len(made)

    assert queries(["A"]) == queries([str(number) for number in range(100)])


def test_saving_one_row_checks_its_key_and_logs_it(planner):
    load(planner, book(places("A")))
    with pytest.raises(BadInput, match="already a row for A"):
        save_row(planner, PLACES, {"place_id": "A"})
    place = save_row(planner, PLACES, {"place_id": "B", "name": "Bridge"})
    assert save_row(planner, PLACES, {"place_id": "C"}, place).name == "Bridge"
    event = AuditEvent.objects.first()
    assert (event.action, event.before["place_id"], event.after["place_id"]) == (
        "place.changed",
        "B",
        "C",
    )


def test_deleting_what_is_in_use_says_what_uses_it(planner):
    load(planner, GROUND)
    with pytest.raises(Refusal, match=r"Travel times \(2\): b → 007, 007 → b"):
        delete_row(planner, PLACES, Place.objects.get(code="b"))
    with pytest.raises(BadInput, match="in use"):
        load(planner, book(places("007")), replace=True)
    assert Place.objects.count() == 2


def test_a_viewer_changes_nothing(planner, viewer):
    place = save_row(planner, PLACES, {"place_id": "A"})
    with pytest.raises(PermissionDenied):
        load(viewer, GROUND)
    with pytest.raises(PermissionDenied):
        save_row(viewer, PLACES, {"name": "x"}, place)
    with pytest.raises(PermissionDenied):
        delete_row(viewer, PLACES, place)
