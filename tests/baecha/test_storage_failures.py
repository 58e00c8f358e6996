"""A full disk, and a storage that fails as S3 does, at every door that takes a file."""

import errno
import os
import shutil
import sqlite3
from contextlib import closing
from datetime import timedelta
from unittest.mock import patch

import pytest
from django.core.cache import cache
from django.core.files.storage import FileSystemStorage, Storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.db.models import F
from django.utils import timezone

from baecha import health
from companies import background
from companies.background import WorkFailed
from planning.models import Run, Upload
from planning.runs import start_run
from registers.models import Import
from sheets.text import Text
from smartcard.batches import start_import
from smartcard.models import TapBatch
from tests.api.calling import problem, staff
from tests.plans import DAY, SMALL, finish_runs, solved, upload_of, uploaded
from tests.queue import work_off_queue
from tests.smartcard.samples import add_route, finish_imports, korean_file, simulated

NO_SPACE = OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
DOORS = [
    "/c/hill/import/",
    "/c/hill/data/places/import/",
    "/c/hill/taps/import/",
    "/c/hill/plans/blocks/new/",
    "/admin/planning/run/start/?_kind=blocks",
    "/admin/smartcard/tapbatch/upload/",
    "/api/v1/imports/",
    "/api/v1/tap-batches/",
    "/api/v1/uploads/",
]


class ClientError(Exception):
    """Like botocore's, it is no OSError."""


class Bucket(Storage):
    """Not on this machine's disk, as far as its callers can tell."""

    failing = {}

    def __getattribute__(self, name):
        if name not in ("_open", "_save", "delete", "exists", "size", "listdir"):
            return super().__getattribute__(name)

        def call(*arguments):
            error = Bucket.failing.get(name)
            if error and name == "_save":
                FileSystemStorage().save(arguments[0], SimpleUploadedFile("begun", b""))
            if error:
                raise error
            return getattr(FileSystemStorage(), name)(*arguments)

        return call


@pytest.fixture
def failing(company, settings, monkeypatch):
    """By the storage's method, what it raises."""
    settings.STORAGES = settings.STORAGES | {"default": {"BACKEND": f"{__name__}.Bucket"}}
    monkeypatch.setattr(Bucket, "failing", {})
    return Bucket.failing


@pytest.fixture
def stored_files(settings):
    return lambda: [path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()]


@pytest.fixture(autouse=True)
def _fresh_health():
    yield health._storage_trouble.cache_clear()
    health._storage_trouble.cache_clear()


def full_disks():
    return patch("shutil.disk_usage", return_value=shutil.disk_usage("/")._replace(free=0))


def refusal_at(door, actor, signed_in):
    fields = {"file": upload_of(SMALL)}
    if "plan" in door or "uploads" in door:
        fields |= {"kind": "blocks", "date": DAY}
    if door.startswith("/api/"):
        refusal = problem(staff(actor).upload(door, **fields), 503)
        assert refusal["code"] == "storage_failed"
        return refusal["detail"]
    pages = signed_in(actor)
    pages.raise_request_exception = False
    answer = pages.post(door, fields)
    assert answer.status_code == 503
    return answer.text


@pytest.mark.parametrize("door", DOORS)
def test_an_upload_that_cannot_be_stored_names_the_cause_and_leaves_nothing(
    door, planner, signed_in, failing, stored_files
):
    add_route(planner)
    for error, cause in ((NO_SPACE, "disk is full"), (ClientError("a key"), ": ClientError.")):
        failing["_save"] = error
        assert cause in refusal_at(door, planner, signed_in)
        assert stored_files() == []
    assert not any(model.objects.exists() for model in (Import, TapBatch, Upload))


@pytest.mark.parametrize("door", [DOORS[0], DOORS[4], DOORS[6]])
def test_so_does_one_that_cannot_even_be_received(door, planner, signed_in, settings):
    settings.FILE_UPLOAD_MAX_MEMORY_SIZE = 0
    spooling = "django.core.files.uploadhandler.TemporaryFileUploadHandler.receive_data_chunk"
    with patch(spooling, side_effect=NO_SPACE):
        assert "disk is full" in refusal_at(door, planner, signed_in)


@pytest.mark.parametrize("door", [DOORS[0], DOORS[3], DOORS[6], DOORS[8]])
def test_a_full_database_is_named_and_the_file_is_not_left(door, planner, signed_in, stored_files):
    def overflow(*args, **kwargs):
        with connection.wrap_database_errors:
            if connection.vendor == "postgresql":
                raise connection.Database.errors.DiskFull
            with closing(sqlite3.connect(":memory:")) as small:
                small.executescript("PRAGMA max_page_count = 1; CREATE TABLE rows (x)")

    with patch.object(Import, "save", overflow), patch.object(Upload, "save", overflow):
        assert "disk is full" in refusal_at(door, planner, signed_in)
    assert stored_files() == []


def test_a_run_whose_result_cannot_be_stored_says_so_and_can_be_retried(
    planner, failing, stored_files
):
    run = start_run(planner, uploaded(planner))
    before, failing["_save"] = stored_files(), ClientError()
    finish_runs()
    assert "could not be stored or read: ClientError" in str(Run.objects.get().faults[0])
    assert stored_files() == before
    failing.clear()
    background.retry(planner, run)
    finish_runs()
    assert Run.objects.get().status == "done"


def test_a_child_process_that_ends_on_a_full_disk_does_not_hide_it(planner):
    start_run(planner, uploaded(planner))
    ended = WorkFailed(Text("It stopped unexpectedly. The server's log has the details."))
    with patch("planning.runs.supervise", side_effect=ended), full_disks():
        work_off_queue()
    assert "disk is full" in str(Run.objects.get().faults[0])


@pytest.fixture
def batch(planner, failing):
    add_route(planner)
    return start_import(planner, SimpleUploadedFile("taps.csv", korean_file(simulated().head(40))))


@pytest.mark.parametrize("method", ["exists", "_open", "_save"])
def test_taps_keep_their_upload_until_the_storage_is_back(batch, failing, stored_files, method):
    upload, failing[method] = stored_files(), ClientError()
    finish_imports()
    background.sweep()
    batch.refresh_from_db()
    assert (batch.status, stored_files()) == ("failed", upload)
    assert "ClientError. The upload is tried again" in str(batch.faults[0])

    failing.clear()
    TapBatch.objects.update(finished_at=F("finished_at") - timedelta(minutes=3))
    background.sweep()
    finish_imports()
    batch.refresh_from_db()
    assert (batch.status, batch.kept, upload[0].exists()) == ("done", 40, False)


def test_but_for_no_more_than_a_day(batch, failing, stored_files):
    failing["_save"] = NO_SPACE
    finish_imports()
    assert "disk is full" in str(TapBatch.objects.get().faults[0])
    TapBatch.objects.update(created_at=timezone.now() - timedelta(hours=25))
    background.sweep()
    assert stored_files() == []
    assert "Upload them again" in str(TapBatch.objects.get().faults[0])


def test_taps_are_imported_though_their_upload_cannot_be_deleted_yet(batch, failing, settings):
    failing["delete"] = ClientError()
    finish_imports()
    assert TapBatch.objects.get().status == "done"
    failing.clear()
    background.sweep()
    assert not (settings.MEDIA_ROOT / batch.raw_file).exists()


def test_a_plan_can_be_read_while_nothing_can_be_written(planner, signed_in, failing, monkeypatch):
    version, failing["_save"] = solved(planner), ClientError()
    monkeypatch.setattr("planning.pictures.ROWS_OF_A_LARGE_PLAN", 0)
    with patch.object(cache, "_write_content", side_effect=NO_SPACE) as writing:
        assert signed_in(planner).get(version.get_absolute_url()).status_code == 200
    assert writing.called


def test_healthz_tells_a_full_disk_and_a_failing_storage(client, failing, stored_files):
    def answer():
        health._storage_trouble.cache_clear()
        answered = client.get("/healthz")
        return answered.status_code, answered.json()["status"]

    assert answer() == (200, "ok")
    with full_disks():
        assert answer() == (503, "disk full")
    failing["_save"] = OSError(errno.EDQUOT, "Disk quota exceeded")
    assert answer() == (503, "disk full")
    failing["_save"] = ClientError()
    assert answer() == (503, "no storage")
    assert stored_files() == []
