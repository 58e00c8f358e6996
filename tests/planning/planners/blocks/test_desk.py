import csv
import io
from datetime import date
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from companies.actors import Refusal
from companies.middleware import working_for
from fleet.models import Vehicle
from planning import review, sources
from planning.contents import contents_of
from planning.demo import Demo
from planning.exports import downloads_of
from planning.models import Version
from planning.planners.blocks.desk import DESK
from planning.planners.blocks.forms import TimetableForm
from planning.staleness import changes_since, last_known_changes
from registers.services import load, save_row
from sheets.faults import BadInput
from tests.plans import approved, finish_runs, solved, uploaded
from tests.registers.rows import book, sheet
from tests.timetables.small_feed import small_feed
from timetables.gtfs import read_feed
from timetables.registers import TIMETABLES
from timetables.storing import store_feed, store_timetable

MONDAY = date(2027, 3, 1)


def source_for(actor, timetable, **chosen):
    form = TimetableForm(
        {"timetable": timetable.pk, "date": MONDAY, **chosen}, company=actor.company
    )
    assert form.is_valid(), form.errors
    return sources.from_company(actor.company, "blocks", form.work())


def stored_feed(actor):
    return store_feed(actor, "Spring", read_feed(small_feed()), small_feed()).timetable


def one_trip(actor, name, departure="06:00", arrival="07:00"):
    tables = book(
        sheet("places", "place_id,lat,lon", "G,37.5,127", "A,37.51,127", "B,37.6,127"),
        sheet("buses", "bus_id,depot,bus_type,seats", "11,G,city,45", "12,G,city,45"),
        sheet(
            "trips",
            "trip_id,route_id,from_place,departure,to_place,arrival",
            f"t,1,A,{departure},B,{arrival}",
        ),
    )
    return store_timetable(actor, name, tables).timetable


def buses_of(version):
    return [duty.fleet_id for duty in contents_of(version).duties]


def download(version, name):
    made = next(each for each in downloads_of(version) if each.name == name).make(version)
    with ZipFile(io.BytesIO(made)) as archive:
        texts = {file: archive.read(file).decode("utf-8-sig") for file in archive.namelist()}
    return {file: list(csv.DictReader(io.StringIO(text))) for file, text in texts.items()}


def test_a_range_takes_the_dates_with_the_same_trips(planner):
    timetable = stored_feed(planner)
    work = source_for(planner, timetable, last_date="2027-03-08").work
    assert [day.day for day in work.days] == [1, 2, 4, 5, 8]
    work = source_for(planner, timetable, last_date="2027-03-08", weekdays=[0, 4]).work
    assert [day.day for day in work.days] == [1, 5, 8]


def test_a_range_whose_service_has_split_is_refused(planner):
    work = source_for(planner, stored_feed(planner), last_date="2027-03-05").work
    changed = small_feed(("20270303", "20270304"))
    store_feed(planner, "Spring", read_feed(changed), changed)
    with pytest.raises(Refusal, match="no longer has the same trips"):
        DESK.snapshot(planner.company, work)


def test_another_companys_timetable_cannot_be_chosen(planner, outsider):
    timetable = stored_feed(planner)
    with working_for(outsider.company):
        form = TimetableForm({"timetable": timetable.pk, "date": MONDAY}, company=outsider.company)
        assert "timetable" in form.errors


def test_keeping_layovers_is_proposed_only_where_there_are_blocks(planner):
    assert source_for(planner, stored_feed(planner)).inputs.settings["keep_layovers"]
    assert not source_for(planner, one_trip(planner, "Plain")).inputs.settings["keep_layovers"]


def test_a_bus_in_the_workshop_is_passed_over(planner):
    timetable = one_trip(planner, "Town")
    away = sheet("absences", "vehicle_id,starts,ends", "11,2027-03-01 06:30,2027-03-01 09:00")
    load(planner, book(away))
    assert buses_of(solved(planner, source_for(planner, timetable))) == ["12"]


def test_a_bus_is_never_booked_twice(planner, approver):
    town, country = one_trip(planner, "Town"), one_trip(planner, "Country", "06:30", "08:00")
    too_early = solved(planner, source_for(planner, country))
    first = approved(planner, approver, solved(planner, source_for(planner, town)))
    assert not changes_since(first)
    review.submit(planner, too_early)
    with pytest.raises(Refusal, match="Bus 11 is taken"):
        review.approve(approver, too_early, accept_changes=True)
    assert buses_of(solved(planner, source_for(planner, country))) == ["12"]


def test_stored_layovers_and_ranges_reach_the_plan(planner):
    timetable = one_trip(planner, "Town")
    layovers = sheet("layovers", "place_id,minutes", "B,7", "G,9")
    load(planner, book(layovers, sheet("bus_ranges", "bus_type,max_km", "city,200")))
    problem = DESK.planner.prepare(source_for(planner, timetable).inputs).problem
    assert (problem.jobs.layover.tolist(), problem.fleets[0].max_km) == ([420], 200)


@pytest.mark.parametrize("stored", [True, False])
def test_the_feed_comes_back_with_the_plans_blocks(planner, stored):
    if stored:
        source = source_for(planner, stored_feed(planner))
    else:
        file = SimpleUploadedFile("feed.zip", small_feed())
        source = sources.from_upload(sources.accept_upload(planner, "blocks", file, MONDAY))
    feed = download(solved(planner, source), "gtfs.zip")
    blocks = {trip["trip_id"]: trip["block_id"] for trip in feed["trips.txt"]}
    assert blocks == {"a": "1", "b": "1", "c": ""}
    assert feed["agency.txt"][0]["agency_name"] == "Hill"


def test_a_timetable_of_tables_gets_a_feed_and_its_depot_runs(planner):
    version = solved(planner, source_for(planner, one_trip(planner, "Town")))
    assert [trip["block_id"] for trip in download(version, "gtfs.zip")["trips.txt"]] == ["1"]
    supplement = download(version, "tods.zip")["trips_supplement.txt"]
    assert [trip["trip_id"].startswith("empty") for trip in supplement] == [False, True, True]


def test_places_without_coordinates_cannot_go_in_a_feed(planner):
    with pytest.raises(Refusal, match="cannot be written as GTFS"):
        download(solved(planner), "gtfs.zip")


def test_the_demo_is_the_papers_plan_on_numbered_buses(company):
    demo = Demo()
    DESK.load_demo(demo)
    finish_runs()
    demo.review_finished()
    with demo.company():
        version = Version.objects.get(state=Version.State.APPROVED)
        assert (version.figures["buses"], version.figures["running_cost"]) == (24, 3018)
        assert len(set(buses_of(version))) == 24


def test_a_renamed_timetable_is_not_run_twice(planner, approver):
    timetable = one_trip(planner, "Town")
    first = approved(planner, approver, solved(planner, source_for(planner, timetable)))
    save_row(planner, TIMETABLES, {"name": "City"}, timetable)
    for source in source_for(planner, timetable), sources.from_version(first, todays_data=True):
        latest = approved(planner, approver, solved(planner, source))
        assert Version.objects.get(state="approved") == latest


def test_buses_that_a_retired_plan_frees_are_a_change_for_one_that_is_short(planner, approver):
    town, country = one_trip(planner, "Town"), one_trip(planner, "Country", "06:30", "08:00")
    Vehicle.objects.filter(code="12").delete()
    first = approved(planner, approver, solved(planner, source_for(planner, town)))
    second = solved(planner, source_for(planner, country))
    assert not last_known_changes(second)
    review.retire(approver, first, "The road is closed.")
    assert [each.table.name for each in last_known_changes(second).tables] == ["bus_absences"]


@pytest.mark.parametrize("day", [date.min, date(27, 3, 1), date.max])
def test_a_mistyped_year_is_named(planner, day):
    with pytest.raises(BadInput, match="Check the year"):
        source_for(planner, one_trip(planner, "Late", "22:00", "23:00"), date=day.isoformat())
    with pytest.raises(BadInput, match="Check the year"):
        uploaded(planner, day=day)


def test_the_demo_goes_on_if_a_visitor_has_got_in_the_way_of_its_approval(company):
    demo = Demo()
    DESK.load_demo(demo)
    finish_runs()
    with demo.company() as visitor:
        bus = buses_of(Version.objects.get())[0]
        load(visitor, book(sheet("absences", "vehicle_id,starts", f"{bus},2020-01-01 00:00")))
        demo.review_finished()
        assert (Version.objects.get().state, demo.to_review) == ("submitted", [])
