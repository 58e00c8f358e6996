from unittest.mock import patch

import pytest

from companies.middleware import working_for
from companies.models import AuditEvent
from planning.models import Run, Upload, Version
from planning.planners import KINDS
from planning.runs import start_run
from tests.planning.admin.using import as_shown, stored_timetable
from tests.plans import DAY, SMALL, finish_runs, upload_of, uploaded
from tests.queue import work_off_queue

RUNS = "/admin/planning/run/"
START, SETTINGS = f"{RUNS}start/?_kind=blocks", f"{RUNS}choose-settings/?_kind=blocks"


def test_a_file_becomes_a_version(signed_in, planner):
    client = signed_in(planner)
    settings = client.post(START, {"file": upload_of(SMALL), "date": DAY}).url
    page = client.post(settings, as_shown(client.get(settings), note="By file"), follow=True)
    assert "Waiting for a worker" in page.text
    finish_runs()
    version = Version.objects.get()
    assert (version.note, version.figures["buses"]) == ("By file", 2)
    assert "It made version 1." in client.get(f"{RUNS}{version.run_id}/change/").text
    assert AuditEvent.objects.get(action="run.started").channel == "admin"


def test_the_companys_data_becomes_a_version(signed_in, planner, outsider):
    with working_for(outsider.company):
        theirs = stored_timetable(outsider, "Theirs")
    client, ours = signed_in(planner), stored_timetable(planner, "Ours")
    assert "Theirs" not in client.get(START).text
    refused = client.get(f"{SETTINGS}&timetable={theirs.pk}&date={DAY}")
    assert "timetable" in refused.context["work_form"].errors
    settings = f"{SETTINGS}&timetable={ours.pk}&date={DAY}"
    client.post(settings, as_shown(client.get(settings)))
    finish_runs()
    version = Version.objects.get()
    assert (version.upload, version.figures["buses"]) == (None, 2)


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_offers_stored_data_and_a_file(kind, signed_in, planner):
    page = signed_in(planner).get(f"{RUNS}choose-settings/", {"_kind": kind}).text
    assert 'id="from-company"' in page
    assert 'id="from-file"' in page


def test_a_bad_file_is_refused_with_its_row(signed_in, planner):
    tables = SMALL | {"trips": SMALL["trips"].replace("06:40,A", "soon,A")}
    page = signed_in(planner).post(START, {"file": upload_of(tables), "date": DAY})
    assert "trips, row 3, column departure" in page.text
    assert not Upload.objects.exists()


def test_another_companys_upload_cannot_be_planned(signed_in, planner, outsider):
    upload = uploaded(planner).upload
    assert signed_in(outsider).get(f"{SETTINGS}&upload={upload.pk}").status_code == 404


@pytest.fixture
def run(planner):
    return start_run(planner, uploaded(planner))


def test_ticked_runs_are_cancelled(signed_in, planner, viewer, run):
    ticked = {"action": "cancel", "_selected_action": run.pk}
    signed_in(viewer).post(RUNS, ticked)
    assert Run.objects.get().status == "waiting"
    signed_in(planner).post(RUNS, ticked)
    assert Run.objects.get().status == "cancelled"


def test_only_a_failed_run_is_tried_again(signed_in, planner, run):
    client, retry = signed_in(planner), f"{RUNS}{run.pk}/retry/"
    assert "Only work that has failed" in client.post(retry).text
    with patch("planning.runs.solve_apart", side_effect=OSError(28, "No space left")):
        work_off_queue()
    page = client.get(f"{RUNS}{run.pk}/change/").text
    assert "disk is full" in page
    assert retry in page
    client.post(retry)
    finish_runs()
    assert Run.objects.get().status == "done"
