from datetime import date, timedelta

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import timezone

from companies.middleware import working_for
from depots.models import Place
from depots.registers import PLACES
from registers.catalogue import REGISTERS
from registers.imports import services
from registers.models import Import, Layout
from registers.services import load, save_row
from sheets import limits
from sheets.writing import zip_files
from tests.registers.browsing import Preview
from tests.registers.rows import book, places, sheet
from tests.timetables.small_feed import small_feed
from timetables.days import day_book
from timetables.models import RouteStop, Timetable
from timetables.registers import CALENDARS, PERIODS, TRIPS
from timetables.storing import store_timetable

STOPS = """LineID,StationID,StationNumber,Label,Distance,CoordX,CoordY
7,0071130,1,학교앞,0,12705.8122,3735.3516
7,0070881,2,시장,90,12706.0000,3730.0000
8,0071130,1,학교앞,0,12705.8122,3735.3516
""".encode("cp949")


@pytest.fixture
def upload(company, planner, signed_in):
    client = signed_in(planner)

    def preview(name, data, register=None):
        return Preview(
            client,
            register.url(company, "import") if register else company.url("import"),
            name,
            data,
        )

    return preview


def packed(**texts):
    return zip_files({f"{name}.csv": text.encode() for name, text in texts.items()})


def map_stops(preview):
    preview.press(
        "revise", column__0__name=3, column__0__lat=6, column__0__lon=5, also__0="route_stops"
    )
    assert "coordinates" in [field.name for field in preview.page.context["questions"]]
    answers = {"coordinates": "degrees_minutes", "repeated_rows": "keep_first"}
    return preview.press("revise", column__1__sequence=2, column__1__place_id=1, **answers)


def test_a_preview_stores_nothing_until_it_is_confirmed(planner, upload):
    load(planner, book(sheet("places", "place_id,name,lat,lon", "A,Old,1,2", "B,Same,,", "K,,,")))
    preview = upload("stops.csv", "정류장ID;이름\nA;New\nB;Same\nC;Added", PLACES)
    assert preview.counts == {"places": {"added": 1, "changed": 1, "unchanged": 1, "kept": 1}}
    assert "<del>Old</del> → <ins>New</ins>" in preview.page.text
    assert Place.objects.count() == 3
    assert "The file was imported" in preview.press("confirm").page.text
    assert Place.objects.values_list("name", "lat").get(code="A") == ("New", 1)
    assert not Layout.objects.exists()


def test_all_faults_are_listed_where_the_file_has_them(upload):
    tables = packed(
        places="place_id,위도,lon\nA,north,127\n007,37,127",
        travel_times="from,to,minutes\nA,007,5\n7,007,5\nZ,007,soon\n007,007,0",
    )
    preview = upload("ground.zip", tables)
    assert sorted(preview.faults) == [
        ("places", 2, "위도", "north"),
        ("travel_times", 3, "from", "7"),
        ("travel_times", 4, "from", "Z"),
        ("travel_times", 4, "minutes", "soon"),
    ]
    assert "leading zeros" in preview.page.text
    assert preview.counts["travel_times"] == {"added": 1, "refused": 3}
    assert "until its preview shows no fault" in preview.press("confirm").page.text
    assert not Place.objects.exists()


def test_a_mapping_and_its_options_are_remembered(upload):
    map_stops(upload("stops.csv", STOPS, PLACES)).press("confirm")
    school = Place.objects.get(code="0071130")
    assert (school.name, school.lat, school.lon) == (
        "학교앞",
        pytest.approx(37 + 35.3516 / 60),
        pytest.approx(127 + 5.8122 / 60),
    )
    again = upload("june.csv", STOPS)
    assert again.counts == {"places": {"unchanged": 2}, "route_stops": {"unchanged": 3}}
    moved = upload("new.csv", "Label,More,StationID\nBridge,x,9", PLACES).press("confirm")
    assert (moved.work.is_stored, Place.objects.get(code="9").name) == (True, "Bridge")


def test_a_remembered_option_is_used_only_where_the_file_asks_again(upload):
    map_stops(upload("stops.csv", STOPS, PLACES)).press("confirm")
    assert "As for the last file" in upload("again.csv", STOPS).page.text
    in_degrees = STOPS.splitlines()[0] + b"\n9,5,1,Quay,0,127.05,37.25"
    upload("degrees.csv", in_degrees).press("confirm")
    assert Place.objects.values_list("lat", "lon").get(code="5") == (37.25, 127.05)
    assert upload("later.csv", STOPS).faults == []


def test_a_header_with_a_null_character_is_remembered(upload):
    text = "own key,odd\0name\n" + "".join(f"A{number},1\n" for number in range(60))
    upload("a.csv", text, PLACES).press("revise", column__0__place_id=0).press("confirm")
    assert Layout.objects.get().names == ["own key", "odd name"]
    assert upload("b.csv", text).counts == {"places": {"unchanged": 60}}


def test_another_company_learns_nothing_of_a_mapping(upload, rival, outsider, signed_in):
    ours = map_stops(upload("stops.csv", STOPS, PLACES)).press("confirm")
    client = signed_in(outsider)
    assert client.get(rival.url("import-preview", ours.work.pk)).status_code == 404
    with working_for(rival):
        theirs = Preview(client, PLACES.url(rival, "import"), "stops.csv", STOPS)
        assert theirs.work.report["mappings"][0]["positions"] == {"place_id": 1}


def test_the_seoul_route_stops_import_with_their_coordinates(upload, shared_data):
    lines = (shared_data / "cards" / "seoul-route-stops.cp949.csv").read_bytes().splitlines(True)
    map_stops(upload("seoul.csv", b"".join(lines[:300]), PLACES)).press("confirm")
    stop = RouteStop.objects.get(route__code="11110034", sequence=3).place
    assert (stop.code, stop.name) == ("0071130", "서일대학교")
    assert (stop.lat, stop.lon) == pytest.approx((37.58919333, 127.09687))


def test_rows_that_the_file_lacks_go_only_when_asked(planner, upload):
    load(planner, book(places("A", "B")))
    preview = upload("places.csv", "place_id\nA").press("confirm", replace__0=True)
    assert preview.counts == {"places": {"unchanged": 1, "removed": 1}}
    assert Place.objects.count() == 2  # A choice that was not previewed is not carried out.
    preview.press("confirm")
    assert Place.objects.get().code == "A"


def test_data_that_changed_since_the_preview_gets_a_new_one(planner, upload):
    preview = upload("places.csv", "place_id\nA").press("revise", replace__0=True)
    save_row(planner, PLACES, {"place_id": "B"})
    assert "changed after the preview" in preview.press("confirm").page.text
    assert Place.objects.get().code == "B"


def test_two_sheets_for_one_table_are_refused(upload):
    preview = upload("two.zip", packed(places="place_id\nA", 장소="place_id\nB"))
    assert "is also imported as places" in preview.page.text
    preview.press("revise", table__0="").press("confirm")
    assert Place.objects.get().code == "B"


def test_a_file_that_is_no_table_or_too_large_says_so(company, upload, monkeypatch):
    preview = upload("plan.pdf", b"%PDF-1.7 \0\0")
    assert "This is not a table" in preview.page.text
    monkeypatch.setattr(limits, "UPLOAD_BYTES", 5)
    refused = preview.client.post(
        company.url("import"), {"file": ContentFile(b"place_id", "a.csv")}
    )
    assert "larger than the limit" in refused.text


def test_a_feed_becomes_the_timetable_that_it_is_named(upload):
    preview = upload("gtfs.zip", small_feed())
    assert preview.counts["trips"] == {"added": 3}
    assert not Timetable.objects.exists()
    preview.press("revise", parent__timetables="Spring").press("confirm")
    timetable = Timetable.objects.get(name="Spring")
    assert day_book(timetable, date(2027, 3, 1))["trips"].values("trip_id") == ["b", "a"]
    assert (
        preview.client.get(timetable.company.url("timetable-feed", timetable.pk)).content
        == small_feed()
    )


def test_a_large_file_goes_through_a_worker_and_can_be_cancelled(
    company, planner, signed_in, upload, monkeypatch
):
    monkeypatch.setattr(services, "LARGE_BYTES", 5)
    client = signed_in(planner)
    waiting = services.start_import(planner, ContentFile(b"place_id\nZ", "places.csv"))
    assert "Waiting for a worker" in client.get(waiting.get_absolute_url()).text
    assert (
        "was cancelled" in client.post(waiting.get_absolute_url(), {"cancel": ""}, follow=True).text
    )
    work = upload("places.csv", "place_id\nA").press("confirm").work
    assert (work.attempts, work.is_stored, Place.objects.get().code) == (1, True, "A")


def test_old_uploads_are_forgotten(upload, django_capture_on_commit_callbacks):
    old, new = (upload("places.csv", "place_id\nA").work for _ in range(2))
    Import.objects.filter(pk=old.pk).update(created_at=timezone.now() - timedelta(days=3))
    with django_capture_on_commit_callbacks(execute=True):
        services.forget_old_imports()
    assert list(Import.objects.all()) == [new]
    assert (default_storage.exists(old.file), default_storage.exists(new.file)) == (False, True)


@pytest.fixture
def timetable(planner):
    tables = book(
        sheet("places", "place_id,name,lat,lon", "007,=1+1,37.123456789,127", "B,'s-Hertog,,"),
        sheet("travel_times", "from_place,to_place,minutes", "007,B,1.234"),
        sheet("buses", "depot,bus_type,seats,count,bus_id", "B,a,9,2,", "B,a,9,2,", "B,a,9,,01"),
        sheet("absences", "vehicle_id,starts", "01,2027-03-04 09:00"),
        sheet("routes", "route_id,bus_type", "1,a;b"),
        sheet(
            "calendars", "service_id,weekdays,start_date,end_date", "w,mon,2027-03-01,2027-04-03"
        ),
        sheet(
            "periods",
            "route_id,from_place,to_place,start,end,headway_minutes,running_minutes,service_id",
            "1,007,B,23:40,24:10,7.5,45,w",
        ),
    )
    return store_timetable(planner, "Spring", tables).timetable


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_what_is_exported_imports_again_unchanged(
    company, timetable, viewer, signed_in, upload, kind
):
    client = signed_in(viewer)
    registers = [REGISTERS[n] for n in ("places", "travel_times", "buses", "absences", "routes")]
    for register in registers + [each.of(timetable) for each in (CALENDARS, PERIODS, TRIPS)]:
        exported = client.get(register.url(company, "export"), {"format": kind}).content
        unchanged = {register.name: {"unchanged": register.records(company).count()}}
        assert upload(f"export.{kind}", exported, register).counts == unchanged


def test_the_workbooks_carry_everything_to_another_company(
    company, timetable, planner, rival, outsider, signed_in
):
    urls = [company.url("export-everything"), company.url("timetable-workbook", timetable.pk)]
    files = [signed_in(planner).get(url).content for url in urls]
    ours = day_book(timetable, date(2027, 3, 8))
    with working_for(rival):
        for data in files:
            Preview(signed_in(outsider), rival.url("import"), "Spring.xlsx", data).press("confirm")
        assert day_book(Timetable.objects.get(), date(2027, 3, 8)) == ours


def test_an_import_has_a_finishing_time_just_when_it_is_finished(planner, upload, monkeypatch):
    assert upload("places.csv", "place_id\nA").work.finished_at
    monkeypatch.setattr(services, "LARGE_BYTES", 5)
    large = upload("places.csv", "place_id\nA").work
    assert large.finished_at
    services.confirm(planner, large)
    assert Import.objects.get(pk=large.pk).finished_at is None
