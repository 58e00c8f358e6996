import io
import json
from datetime import date
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse
from django.utils.html import escape
from python_calamine import CalamineWorkbook

from planning import sources
from planning.contents import contents_of
from planning.editing import Move, save_moves
from planning.planners import get_planner
from planning.snapshots import NewerFormat, unpack_inputs
from tests.api.calling import partner, staff
from tests.plans import SMALL, approved, solved, uploaded
from tests.timetables.small_feed import small_feed


@pytest.fixture
def fetch(viewer, signed_in):
    return lambda version, name: signed_in(viewer).get(
        viewer.company.url("version_download", version.pk, name)
    )


def test_downloaded_inputs_give_the_same_plan_on_the_command_line(planner, fetch, tmp_path):
    version = solved(planner, settings={"min_layover_minutes": "8"})
    (tmp_path / "inputs.zip").write_bytes(fetch(version, "inputs.zip").content)
    call_command("solve", "blocks", tmp_path / "inputs.zip", "--out", tmp_path / "out")
    assert version.figures["buses"] == 3
    assert json.loads((tmp_path / "out/summary.json").read_text())["figures"] == version.figures
    from_site = fetch(version, "assignments.csv").content.decode("utf-8-sig")
    assert (tmp_path / "out/assignments.csv").read_text().split() == from_site.split()


def test_users_text_stays_text(planner, fetch, signed_in):
    tables = SMALL | {"trips": SMALL["trips"].replace("t1,", "=1+1</script>,")}
    version = solved(planner, uploaded(planner, tables))
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(fetch(version, "plan.xlsx").content))
    assert any("=1+1</script>" in row for row in workbook.get_sheet_by_index(0).to_python())
    assert ",=1+1" not in fetch(version, "assignments.csv").text
    assert "1+1</script>" not in fetch(version, "report.html").text
    sheets = signed_in(planner).get(planner.company.url("duty_sheets", version.pk))
    assert "=1+1&lt;/script&gt;" in sheets.text
    assert sheets.text.count('class="panel sheet"') == 2


def test_a_snapshot_from_a_later_release_is_not_misread(planner, fetch):
    packed = io.BytesIO(fetch(solved(planner), "inputs.zip").content)
    with ZipFile(packed, "a") as archive:
        assert archive.comment == b"baecha format 1"
        archive.comment = b"baecha format 2"
    with pytest.raises(NewerFormat):
        unpack_inputs(get_planner("blocks"), packed.getvalue())


LOCATED = SMALL | {"places": "place_id,lat,lon\nG,37.5,127\nA,37.51,127\nB,37.52,127"}


def offered(viewer, signed_in, version, name):
    """Whether the page, the admin and the API offer it. They agree, and with the file itself."""
    client, url = signed_in(viewer), viewer.company.url("version_download", version.pk, name)
    pages = [
        client.get(address).text
        for address in (
            version.get_absolute_url(),
            reverse("admin:planning_version_change", args=[version.pk]),
        )
    ]
    answer, file = staff(viewer).read(f"versions/{version.pk}/"), client.get(url)
    is_made = file.status_code == 200
    assert [url in page for page in pages] == [is_made, is_made]
    assert (name in answer["files"], name in answer["unavailable_files"]) == (is_made, not is_made)
    reason = answer["unavailable_files"].get(name, "")
    assert all(escape(reason) in page for page in pages)
    return is_made, reason


@pytest.mark.parametrize("name", ["gtfs.zip", "tods.zip"])
def test_a_feed_is_offered_only_where_it_can_be_made(planner, viewer, signed_in, name):
    located = solved(planner, uploaded(planner, LOCATED))
    assert offered(viewer, signed_in, located, name) == (True, "")
    is_made, reason = offered(viewer, signed_in, solved(planner), name)
    assert (is_made, "latitude and longitude" in reason) == (False, True)


def test_a_plan_whose_trips_overlap_is_not_offered_as_a_feed(planner, viewer, signed_in):
    version = solved(planner, uploaded(planner, LOCATED))
    rows = contents_of(version).results["assignments"]
    block = next(row["block_id"] for row in rows if row["job_id"] == "t1")
    edited = save_moves(planner, version, [Move("t3", block)])
    is_made, reason = offered(viewer, signed_in, edited, "gtfs.zip")
    assert (is_made, "overlap" in reason) == (False, True)


def test_the_operators_own_feed_needs_no_coordinates(planner, viewer, signed_in):
    file = SimpleUploadedFile("feed.zip", small_feed(("Market,37.5,127", "Market,,")))
    upload = sources.accept_upload(planner, "blocks", file, date(2027, 3, 6))
    version = solved(planner, sources.from_upload(upload))
    assert offered(viewer, signed_in, version, "gtfs.zip") == (True, "")


def test_a_partner_is_not_offered_a_feed_that_cannot_be_made(company, planner, approver):
    version, reader = approved(planner, approver), partner(company, granted=["blocks"])
    plan = reader.read(f"approved-plans/{version.pk}/")
    assert "gtfs.zip" not in plan["files"]
    assert "latitude and longitude" in plan["unavailable_files"]["gtfs.zip"]
