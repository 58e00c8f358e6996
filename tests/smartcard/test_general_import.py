"""Taps that are given to the Import page, which stores and quotes what it is given."""

import gzip
import io
from pathlib import Path
from zipfile import ZipFile, is_zipfile

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile

from depots.models import Place
from depots.registers import PLACES
from planning.models import Upload
from registers.models import Import
from registers.services import load
from smartcard.models import TapBatch
from tests.api.calling import problem, staff
from tests.registers.browsing import Preview
from tests.registers.rows import book, sheet
from tests.sheets.samples import said, xlsx, zipped
from tests.smartcard.samples import finish_imports
from tests.timetables.gtfs.samples import feed_zip
from timetables.models import RouteStop, Trip

CARD = "9410123456789012"
RIDE = f"{CARD},1,v,2027-03-04 06:05:10,A"
TAPS = f"card_id,route_id,vehicle_id,board_time,board_stop\n{RIDE}"
KOREAN = f"카드번호,버스노선ID,차량ID,승차일시,승차정류장ID\n{RIDE}".encode("cp949")
STOPS = "route_id,sequence,place_id\n1,1,A\n1,2,B"
TIDES = {
    "fares.csv": "service_date,event_timestamp,fare_action,trip_id_performed,stop_id,token_id\n"
    f"2027-03-04,2027-03-04T06:05:10,Enter,t,A,{CARD}",
    "trips_performed.csv": "service_date,trip_id_performed,vehicle_id,route_id,route_type\n"
    "2027-03-04,t,v,1,Bus",
    "vehicles.csv": "vehicle_id,capacity_seated\nv,40",
}


def rows(text):
    return [line.split(",") for line in text.splitlines()]


FILES = {
    "march.csv": TAPS.encode(),
    "korean.csv": KOREAN,
    "march.csv.gz": gzip.compress(TAPS.encode("utf-16")),
    "march.zip": zipped({"README.txt": "March", "in/march.csv.gz": gzip.compress(KOREAN)}),
    "march.xlsx": xlsx({"Sheet1": [["March"], *rows(TAPS)]}),
    "long.zip": zipped({"long.xlsx": xlsx({"Sheet1": rows(TAPS + f"\n{RIDE}" * 3000)})}),
    "tides.zip": zipped(TIDES),
}


def unpacked(data):
    if data.startswith(b"\x1f\x8b"):
        return unpacked(gzip.decompress(data))
    if is_zipfile(io.BytesIO(data)):
        archive = ZipFile(io.BytesIO(data))
        return b"".join(unpacked(archive.read(name)) for name in archive.namelist())
    return data.replace(b"\0", b"")


@pytest.fixture
def places_with_the_card(settings, caplog):
    def look():
        files = (path for path in Path(settings.MEDIA_ROOT).rglob("*") if path.is_file())
        held = {str(path): str(unpacked(path.read_bytes())) for path in files}
        held |= {model: str(list(model._base_manager.values())) for model in apps.get_models()}
        return [place for place, text in (held | {"log": caplog.text}).items() if CARD in text]

    caplog.set_level("INFO")
    return look


@pytest.fixture
def route(planner):
    load(planner, book(sheet("places", "place_id", "A", "B"), sheet("route_stops", *STOPS.split())))


def post(client, url, name, data):
    return client.post(url, {"file": SimpleUploadedFile(name, data)}, follow=True)


@pytest.mark.parametrize("name", FILES)
def test_taps_go_to_their_own_import(
    company, planner, signed_in, route, places_with_the_card, name
):
    page = post(signed_in(planner), company.url("import"), name, FILES[name])
    assert not Import.objects.exists()
    assert page.request["PATH_INFO"] == TapBatch.objects.get().get_absolute_url()
    assert "is being imported as taps" in page.text
    (waiting,) = places_with_the_card()
    assert "/passing/" in waiting
    finish_imports()
    assert TapBatch.objects.get().kept == (3001 if name == "long.zip" else 1)
    assert places_with_the_card() == []


@pytest.mark.parametrize("content", [TAPS, RIDE])
def test_with_no_stops_yet_a_tables_own_page_says_so_and_keeps_nothing(
    company, planner, signed_in, places_with_the_card, content
):
    page = post(signed_in(planner), PLACES.url(company, "import"), "taps.csv", content.encode())
    assert "stops first: taps are matched to them" in page.text
    assert CARD not in page.text
    assert places_with_the_card() == []


def test_a_program_is_told_where_to_send_them(planner, route, places_with_the_card):
    file = SimpleUploadedFile("march.csv", KOREAN)
    answer = problem(staff(planner).upload("imports/", file=file), 409)
    assert (answer["code"], "/api/v1/tap-batches/" in answer["detail"]) == ("is_taps", True)
    assert places_with_the_card() == []


@pytest.mark.parametrize(
    "data",
    [
        zipped({"places.csv": "place_id\nA\nB", "route_stops.csv": STOPS, "march.csv": TAPS}),
        xlsx({"places": [["place_id"], ["A"], ["B"]], "route_stops": rows(STOPS), "a": rows(TAPS)}),
    ],
    ids=["zip", "workbook"],
)
def test_the_tables_beside_taps_are_imported_without_them(
    company, planner, signed_in, places_with_the_card, data
):
    preview = Preview(signed_in(planner), company.url("import"), "all", data)
    assert "taps in this file were left out" in said(preview.page.context["warnings"])
    assert places_with_the_card() == []
    preview.press("confirm")
    assert RouteStop.objects.count() == 2


def test_a_feed_is_kept_without_the_taps_beside_it(
    company, planner, signed_in, places_with_the_card
):
    feed = feed_zip({"march.txt": TAPS})
    Preview(signed_in(planner), company.url("import"), "feed.zip", feed).press("confirm")
    assert Trip.objects.count() == 3
    assert places_with_the_card() == []


def test_a_card_column_alone_is_no_tap(company, planner, signed_in):
    places = "place_id,카드번호,route_id\nA,1,1"
    Preview(signed_in(planner), company.url("import"), "places.csv", places).press("confirm")
    assert Place.objects.get().code == "A"


def test_a_new_plan_keeps_no_card_either(company, planner, signed_in, places_with_the_card):
    data = feed_zip({"taps.csv": TAPS})
    sent = {"file": SimpleUploadedFile("all.zip", data), "date": "2027-03-04"}
    signed_in(planner).post(company.url("new_plan", "blocks"), sent)
    assert Upload.objects.count() == 1
    assert places_with_the_card() == []
