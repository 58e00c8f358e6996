import io
import json
from datetime import timedelta
from unittest.mock import patch

import polars as pl
import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError
from django.utils import timezone

from companies import background
from companies.actors import Refusal
from companies.middleware import working_for
from companies.models import AuditEvent
from companies.storage import fetch
from smartcard import batches
from smartcard.models import BatchDay, CardPolicy, TapBatch
from smartcard.stored import days_with_taps, stored_days
from tests.queue import work_off_queue
from tests.smartcard.samples import (
    CARD_PREFIX,
    MONDAY,
    add_route,
    finish_imports,
    imported,
    korean_file,
    simulated,
)


@pytest.fixture(autouse=True)
def route(planner):
    add_route(planner)


@pytest.fixture
def stored_files(settings):
    return lambda: sorted(path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file())


@pytest.fixture
def committed(django_capture_on_commit_callbacks):
    return lambda: django_capture_on_commit_callbacks(execute=True)


def start(actor, content=None):
    return batches.start_import(
        actor, SimpleUploadedFile("taps.csv", content or korean_file(simulated()))
    )


def rides_stored():
    return sum(day.rides.height for day in stored_days("L", days_with_taps("L")).values())


def test_a_real_child_process_leaves_parquet_and_no_card_number(planner, stored_files, caplog):
    batch = start(planner)
    work_off_queue()
    batch.refresh_from_db()
    assert (batch.status, batch.kept, batch.raw_file) == ("done", simulated().height, "")
    (file,) = stored_files()
    assert CARD_PREFIX not in pl.read_parquet(file).write_csv()
    records = [*TapBatch.objects.values(), *AuditEvent.objects.values()]
    assert CARD_PREFIX not in json.dumps(records, default=str) + caplog.text
    assert CardPolicy.objects.get().key not in json.dumps(records, default=str)


def test_pseudonyms_are_steady_in_a_company_and_differ_between_companies(planner, outsider):
    def cards(actor):
        with working_for(actor.company):
            add_route(actor)
            day = imported(actor, korean_file(simulated())).days.get()
        return set(pl.read_parquet(io.BytesIO(fetch(day.rides_file)))["card"])

    ours = cards(planner)
    assert ours == cards(planner)
    assert len(ours) == simulated()["card_id"].n_unique()
    assert not ours & cards(outsider)


def test_overlapping_batches_count_nothing_twice_and_each_stays_whole(planner, committed):
    first = imported(planner, korean_file(simulated(2)))
    second = imported(planner, korean_file(simulated(2, start=1)))
    assert second.report.set_aside == {"already_imported": simulated(1, start=1).height}
    assert rides_stored() == first.kept + second.kept == simulated(3).height
    with committed():
        batches.delete_batch(planner, first)
    assert rides_stored() == simulated(2, start=1).height


def test_earlier_batches_help_to_infer(planner):
    header = "card_id,route_id,vehicle_id,board_time,board_stop,alight_stop\n"
    imported(planner, f"{header}7,L,v,20270301080000,L-02,L-05".encode())
    batch = imported(planner, f"{header}7,L,v,20270302080000,L-02,".encode())
    assert batch.report.inferred == {"other_days": 1}


def test_the_upload_is_deleted_when_it_is_refused(planner, stored_files):
    batch = imported(planner, korean_file(simulated()).partition(b"\n")[2])
    assert (batch.status, batch.raw_file, stored_files()) == ("failed", "", [])
    assert "route_id" in str(batch.faults[0])
    assert CARD_PREFIX not in json.dumps(batch.failure)


def test_nothing_is_left_when_saving_fails(planner, stored_files):
    with patch("smartcard.importing.RouteDay", side_effect=RuntimeError) as broken:
        broken.objects.bulk_create.side_effect = RuntimeError
        batch = imported(planner, korean_file(simulated()))
    assert (batch.status, stored_files(), BatchDay.objects.count()) == ("failed", [], 0)


def test_the_upload_is_deleted_when_cancelled_waiting_or_running(planner, stored_files):
    batches.cancel_import(planner, start(planner))
    assert stored_files() == []
    start(planner)
    with patch("smartcard.importing.supervise", lambda *given: given[-1].cancelled.set()):
        work_off_queue()
    assert [batch.status for batch in TapBatch.objects.all()] == ["cancelled"] * 2
    assert stored_files() == []


def test_the_upload_waits_for_another_attempt_and_goes_with_the_last(planner, stored_files):
    start(planner)
    with (
        patch("smartcard.importing.supervise", side_effect=OperationalError),
        pytest.raises(OperationalError),
    ):
        work_off_queue()
    background.sweep()
    assert len(stored_files()) == 1
    TapBatch.objects.update(attempts=3, heartbeat_at=timezone.now() - timedelta(hours=1))
    background.sweep()
    assert (TapBatch.objects.get().status, stored_files()) == ("failed", [])


def test_an_upload_that_a_restore_lost_fails_plainly(planner, stored_files):
    start(planner)
    stored_files()[0].unlink()
    finish_imports()
    assert "Upload it again" in str(TapBatch.objects.get().faults[0])


def test_batches_are_deleted_once_older_than_the_company_keeps_them(
    planner, administrator, stored_files, committed
):
    old, young = (imported(planner, korean_file(simulated(1, start=n))) for n in (0, 1))
    for batch, age in ((old, 31), (young, 29)):
        TapBatch.objects.filter(pk=batch.pk).update(created_at=timezone.now() - timedelta(age))
    background.sweep()
    assert TapBatch.objects.count() == 2
    batches.set_policy(administrator, keep_days=30)
    with committed():
        background.sweep()
    assert (days_with_taps("L"), len(stored_files())) == ([MONDAY + timedelta(1)], 1)
    assert AuditEvent.objects.get(action="tapbatch.deleted").target_id == str(old.pk)


def test_roles_and_rules_hold_in_the_services(planner, viewer, administrator, outsider):
    batch = start(planner)
    with pytest.raises(Refusal, match="still being imported"):
        batches.delete_batch(planner, batch)
    with pytest.raises(Refusal, match="at least 1"):
        batches.set_policy(administrator, keep_days=0)
    with working_for(outsider.company), pytest.raises(Refusal, match="stops first"):
        start(outsider)
    for refused in (
        lambda: start(viewer),
        lambda: batches.delete_batch(viewer, batch),
        lambda: batches.set_policy(planner, keep_days=1),
    ):
        with pytest.raises(PermissionDenied):
            refused()


def test_storage_without_local_paths_serves_as_well(planner, settings):
    in_memory = {"BACKEND": "django.core.files.storage.InMemoryStorage"}
    settings.STORAGES = {**settings.STORAGES, "default": in_memory}
    for _ in range(2):
        assert imported(planner, korean_file(simulated())).status == "done"
    assert rides_stored() == simulated().height
