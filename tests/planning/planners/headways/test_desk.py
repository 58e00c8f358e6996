import io
from datetime import date
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from companies.actors import Refusal
from companies.models import AuditEvent
from planning import demo, sources
from planning.desks import Work
from planning.exports import downloads_of
from planning.models import Version
from planning.planners.headways.desk import DESK
from planning.planners.headways.forms import RouteForm
from planning.planners.headways.trips import make_trips
from planning.staleness import changes_since
from registers.services import load
from sheets.tables import Sheet
from smartcard.batches import delete_batch
from smartcard.models import TapBatch
from tests.api.calling import staff
from tests.planning.planners.headways.samples import korean_zip
from tests.plans import approved, finish_runs, solved, zipped
from tests.registers.rows import book, sheet
from tests.smartcard.samples import CARD_PREFIX, SMALL, add_route, imported, korean_file, simulated
from timetables.days import day_book, running_dates
from timetables.gtfs import read_feed
from timetables.storing import store_timetable

WEEK = (date(2027, 3, 8), date(2027, 3, 9))


@pytest.fixture
def version(company, planner):
    add_route(planner)
    imported(planner, korean_file(simulated(2)))
    return solved(planner, sources.from_company(company, "headways", Work(WEEK, "L")))


def text_of(content):
    if not content.startswith(b"PK"):
        return content.decode(errors="replace")
    archive = ZipFile(io.BytesIO(content))
    return "".join(text_of(archive.read(name)) for name in archive.namelist())


def test_the_form_plans_like_days_and_learns_from_like_days(company, planner):
    assert len(DESK.missing(company)) == 2
    add_route(planner)
    imported(planner, korean_file(simulated(3, start=3)))

    def form(**data):
        return RouteForm({"route": "L"} | data, company=company)

    def learned(form):
        assert form.is_valid(), form.errors
        return {
            day.day for day in DESK.snapshot(company, form.work())["taps"].values("service_date")
        }

    weekdays = form(date="2027-03-11", until="2027-03-15")
    assert learned(weekdays) == {4, 5}
    assert [day.day for day in weekdays.work().days] == [11, 12, 15]
    assert learned(form(date="2027-03-13")) == {6}
    assert "no taps from a day like that" in str(form(date="2027-03-14").errors)
    assert learned(form(date="2027-03-14", learn_from="2027-03-06")) == {6}
    assert "only on: 2027-03-06" in str(form(date="2027-03-14", learn_from="2027-01-01").errors)


def test_a_plan_is_stale_when_its_taps_go_but_not_when_later_ones_come(version, planner):
    first = TapBatch.objects.get()
    imported(planner, korean_file(simulated(1, start=7)))
    imported(planner, korean_file(simulated(1)))
    assert not changes_since(version)
    delete_batch(planner, first)
    assert changes_since(version).tables[0].removed >= simulated(1, start=1).height


def test_a_plan_from_an_uploaded_file_keeps_no_card_number_anywhere(
    planner, approver, settings, signed_in, caplog
):
    content = korean_zip(simulated(2))
    assert CARD_PREFIX in text_of(content)
    upload = sources.accept_upload(
        planner, "headways", SimpleUploadedFile("a.zip", content), WEEK[0]
    )
    version = approved(planner, approver, solved(planner, sources.from_upload(upload)))
    assert version.plan.scope == "L"
    seen = [download.make(version) for download in downloads_of(version)]
    seen += [path.read_bytes() for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()]
    for name in ("version", "version_details"):
        seen.append(signed_in(planner).get(version.company.url(name, version.pk)).content)
    everything = "".join(map(text_of, seen)) + str(list(AuditEvent.objects.values())) + caplog.text
    assert "next_boarding" in everything
    assert CARD_PREFIX not in everything


def test_the_gtfs_feed_has_every_run_at_every_stop(version):
    (download,) = DESK.downloads
    content = download.make(version)
    feed = read_feed(content)
    assert len(feed.book(WEEK[1])["trips"]) == version.figures["runs"]
    calls = ZipFile(io.BytesIO(content)).read("stop_times.txt").splitlines()
    assert len(calls) == 1 + 12 * version.figures["runs"]


def test_the_gtfs_feed_owns_up_to_its_placeholder_and_hides_the_sites_address(version, settings):
    settings.SITE_URL = "https://plans.internal"
    feed = ZipFile(io.BytesIO(DESK.downloads[0].make(version)))
    assert b",https://example.org/," in feed.read("agency.txt")
    assert b"agency_url is a placeholder" in feed.read("README.md")


def test_an_approved_timetable_becomes_trips_beside_the_other_routes(
    version, planner, approver, viewer, outsider, signed_in
):
    with pytest.raises(Refusal, match="approved and in force"):
        make_trips(planner, version, "New")
    approved(planner, approver, version)
    header = "trip_id,route_id,from_place,departure,to_place,arrival"
    trips = sheet("trips", header, "old,L,L-01,6:00,L-01,7:00", "x,X,L-01,6:00,L-02,7:00")
    old = store_timetable(planner, "Old", book(trips)).timetable
    url = version.company.url("headways_trips", version.pk)
    assert [signed_in(who).post(url).status_code for who in (viewer, outsider)] == [403, 404]
    assert "already a timetable" in signed_in(planner).post(url, {"name": "Old"}).text

    new = make_trips(planner, version, "New", old)
    routes = day_book(new, WEEK[0])["trips"].values("route_id")
    assert (routes.count("L"), routes.count("X")) == (version.figures["runs"], 1)
    assert (running_dates(new), old.trips.count()) == (list(WEEK), 2)
    assert not changes_since(version)


def test_a_one_way_route_with_no_coordinates_gets_its_way_back_for_blocks(planner, approver):
    rides = [f"1,{at},{at},A,{to},B" for at, to in (("6:00", "6:20"), ("6:10", "6:30"))]
    tables = {
        "route_stops": "route_id,sequence,place_id\n1,1,A\n1,2,B",
        "taps": "\n".join(
            ["route_id,run_departure,board_time,board_stop,alight_time,alight_stop", *rides]
        ),
    }
    upload = sources.accept_upload(
        planner, "headways", SimpleUploadedFile("a.zip", zipped(tables)), WEEK[0]
    )
    version = approved(planner, approver, solved(planner, sources.from_upload(upload)))
    (way,) = day_book(make_trips(planner, version, "New"), WEEK[0])["travel_times"]
    assert (way["from_place"], way["to_place"], way["minutes"]) == ("B", "A", 20)
    with pytest.raises(Refusal, match="latitude and longitude"):
        DESK.downloads[0].make(version)


def test_the_demo_is_a_labelled_simulation_with_missing_tap_offs_and_faults(db, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    loading = demo.Demo()
    DESK.load_demo(loading)
    finish_runs()
    with loading.company():
        batch, version = TapBatch.objects.get(), Version.objects.get()
    assert batch.simulated
    assert 1 - batch.report.tapped_off / batch.kept == pytest.approx(0.075, abs=0.005)
    assert len(batch.report.set_aside) == 8
    assert (version.plan.scope, version.figures["days_left_out"]) == ("Simulated", 10)


def test_the_gtfs_feed_is_offered_once_every_stop_has_coordinates(planner):
    tables = SMALL.tables()
    located, places = tables["places"], tables["places"].table
    bare = Sheet(places, [places.row(place_id=code) for code in located.values("place_id")])
    load(planner, {**tables, "places": bare})
    imported(planner, korean_file(simulated(2)))
    version = solved(planner, sources.from_company(planner.company, "headways", Work(WEEK, "L")))
    program, address = staff(planner), f"versions/{version.pk}/"
    assert "latitude and longitude" in program.read(address)["unavailable_files"]["gtfs.zip"]
    load(planner, {"places": located})
    assert "gtfs.zip" in program.read(address)["files"]
    assert program.get(f"{address}files/gtfs.zip").status_code == 200
