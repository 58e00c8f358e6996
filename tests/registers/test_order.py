"""Lists and drop-downs sort as people count."""

from django.urls import reverse

from companies.ordering import in_natural_order
from depots.models import Place
from depots.registers import PLACES
from planning.desks import get_desk
from registers.services import load
from sheets.ordering import natural_key
from tests.registers.rows import book, sheet
from timetables.registers import ROUTE_STOPS
from timetables.storing import timetable_named

AS_FILED = ["1", "10", "2", "S10", "S9", "s9b"]
AS_COUNTED = ["1", "2", "10", "S9", "s9b", "S10"]


def add_stops(actor):
    places = sheet("places", "place_id,name", *(f"{code},Stop {code}" for code in AS_FILED))
    stops = sheet("route_stops", "route_id,sequence,place_id", *(f"{c},1,{c}" for c in AS_FILED))
    load(actor, book(places, stops))


def first_cells(page):
    return [line["cells"][0].text for line in page.context["lines"]]


def test_a_list_counts_by_default_and_by_any_column(company, planner, signed_in):
    add_stops(planner)
    client = signed_in(planner)
    for register, column in ((PLACES, "name"), (ROUTE_STOPS, "place_id")):
        url = register.url(company)
        assert first_cells(client.get(url)) == AS_COUNTED
        assert first_cells(client.get(url, {"sort": column})) == AS_COUNTED
        assert first_cells(client.get(url, {"sort": f"-{column}"})) == AS_COUNTED[::-1]


def test_filters_and_suggestions_count(company, planner, signed_in):
    add_stops(planner)
    client = signed_in(planner)
    routes = client.get(ROUTE_STOPS.url(company)).context["filters"][0]["choices"]
    assert [code for code, _label in routes] == AS_COUNTED
    suggested = client.get(ROUTE_STOPS.url(company, "choices", "place_id")).json()["choices"]
    assert [place["code"] for place in suggested] == AS_COUNTED


def test_the_admins_lists_and_filters_count(planner, signed_in):
    add_stops(planner)
    client, url = signed_in(planner), reverse("admin:depots_place_changelist")
    for query, expected in (({}, AS_COUNTED), ({"o": "-2"}, AS_COUNTED[::-1])):
        assert [
            place.code for place in client.get(url, query).context["cl"].result_list
        ] == expected
    (routes,) = (
        client.get(reverse("admin:timetables_routestop_changelist")).context["cl"].filter_specs
    )
    assert [label for _pk, label in routes.lookup_choices] == AS_COUNTED


def test_a_plan_still_gets_the_rows_in_the_order_of_their_file(company, planner):
    add_stops(planner)
    assert PLACES.sheet(company).values("place_id") == AS_FILED


def test_the_database_and_python_agree(company):
    codes = ["0", "007", "7", "7-2", "7-10", "7.5", "100", "a", "B", "b 1", "가2", "가10", "나1"]
    codes[7:7] = ["9" * 20]
    Place.objects.bulk_create(Place(company=company, code=code) for code in reversed(codes))
    assert [place.code for place in in_natural_order(Place.objects.all(), "code")] == codes
    assert sorted(codes, key=natural_key) == codes


def test_a_new_plans_choices_count(company, planner, signed_in):
    buses = sheet("buses", "depot,bus_type,seats", *(f"{code},city,45" for code in AS_FILED))
    add_stops(planner)
    load(planner, book(buses))
    for name in AS_FILED:
        timetable_named(planner, name)
    form = get_desk("blocks").work_form(company=company)
    assert [code for code, _name in form.fields["depots"].choices] == AS_COUNTED
    assert [each.name for each in form.fields["timetable"].queryset] == AS_COUNTED
