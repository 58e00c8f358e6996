import errno
import os
from urllib.parse import quote
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from django.core.files.storage import FileSystemStorage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import connection

from baecha import backups, postgres_tools
from companies.storage import PASSING_FOLDER, fetch, store
from planning.models import Run, Upload
from registers.imports.services import start_import
from smartcard.models import BatchDay
from tests.baecha.processes import baecha, install_at
from tests.plans import approved, solved
from tests.smartcard.samples import add_route, imported, korean_file, simulated
from tests.timetables.small_feed import small_feed
from timetables.models import StoredFeed

DUMP = ["dumpdata", "--all", "companies", "planning", "registers"]


@pytest.fixture
def empty_database():
    if connection.vendor == "sqlite":
        yield ""
        return
    name = f"{connection.settings_dict['NAME']}_restored"
    with connection.cursor() as cursor:
        cursor.execute(f"CREATE DATABASE {name}")
    yield f"{os.environ['TEST_DATABASE_URL'].rpartition('/')[0]}/{quote(name)}"
    with connection.cursor() as cursor:
        cursor.execute(f"DROP DATABASE {name} WITH (FORCE)")


def files_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.zip")}


@pytest.mark.django_db(transaction=True)
def test_a_restored_install_equals_the_original(
    planner, approver, settings, empty_database, tmp_path, capsys
):
    approved(planner, approver)
    store(planner.company, PASSING_FOLDER, b"card numbers")
    backup, home = tmp_path / "backup.zip", tmp_path / "restored"
    call_command("backup", backup)
    assert backup.stat().st_mode & 0o077 == 0
    assert not any(PASSING_FOLDER in name for name in ZipFile(backup).namelist())
    restored = install_at(home, empty_database)

    baecha(restored, "restore", backup)
    capsys.readouterr()
    call_command(*DUMP)
    original = capsys.readouterr().out
    assert '"state": "approved"' in original
    assert baecha(restored, *DUMP).stdout.strip() == original.strip()
    assert files_in(home / "files") == files_in(settings.MEDIA_ROOT) != {}
    assert (home / "secret_key").read_text() == settings.SECRET_KEY
    assert not any(path.stat().st_mode & 0o077 for path in home.iterdir() if path.is_file())

    assert "holds data" in baecha(restored, "restore", backup, check=False).stderr


def test_files_that_come_go_or_grow_during_a_backup_are_in_it_whole(
    company, settings, tmp_path, monkeypatch
):
    growing, going = (store(company, "plans", start) for start in (b"half", b"upload"))
    expected = {growing: b"half and half", going: b"upload"}

    def meanwhile(dump):
        dump.touch()
        (settings.MEDIA_ROOT / growing).write_bytes(expected[growing])
        (settings.MEDIA_ROOT / going).unlink()
        expected[store(company, "plans", b"new")] = b"new"

    monkeypatch.setattr(backups, "_dump_database", meanwhile)
    assert backups.back_up(tmp_path / "backup.zip") == 3
    with ZipFile(tmp_path / "backup.zip") as archive:
        assert {name: archive.read(f"files/{name}") for name in expected} == expected
        assert archive.testzip() is None


def test_a_damaged_backup_is_refused_and_writes_nothing(db, tmp_path, settings, monkeypatch):
    monkeypatch.setattr(connection.introspection, "table_names", list)
    settings.HOME = settings.MEDIA_ROOT = tmp_path / "home"
    backup = tmp_path / "backup.zip"
    with ZipFile(backup, "w", ZIP_DEFLATED) as archive:
        archive.writestr("database", b"rows" * 100)
        archive.writestr("backup.json", "{}")
    whole, rows_at = backup.read_bytes(), 30 + len("database")
    for damaged in (whole[:-30], whole[:rows_at] + b"\xff" + whole[rows_at + 1 :]):
        backup.write_bytes(damaged)
        with pytest.raises(CommandError, match="not a whole"):
            call_command("restore", backup)
    assert not settings.HOME.exists()


@pytest.fixture
def no_dump(monkeypatch):
    """A test's open transaction would hold up SQLite's copy."""
    monkeypatch.setattr(backups, "_dump_database", lambda dump: dump.touch())


@pytest.fixture
def every_kind_of_file(planner, django_capture_on_commit_callbacks):
    version, company = solved(planner), planner.company
    add_route(planner)
    imported(planner, korean_file(simulated().head(40)))
    with django_capture_on_commit_callbacks(execute=True):
        start_import(planner, SimpleUploadedFile("feed.zip", small_feed()), at_once=True)
    preview = start_import(planner, SimpleUploadedFile("places.csv", b"place_id\nZ"))
    offered = store(company, "plans", fetch(version.results_file), ".zip")
    Run.objects.update(best_so_far={"results_file": offered})
    Upload.objects.update(original_file=store(company, "uploads", b"as it came"))
    upload, day = Upload.objects.get(), BatchDay.objects.get()
    checkable = [version.inputs_file, version.results_file, offered, upload.inputs_file]
    checkable += [day.rides_file, StoredFeed.objects.get().file]
    return checkable, [preview.file, upload.original_file]


def test_files_that_are_not_whole_are_named_and_the_rest_is_kept(
    every_kind_of_file, no_dump, settings, tmp_path
):
    def named(backup):
        with pytest.raises(CommandError, match="was written, but it is not whole") as raised:
            call_command("backup", tmp_path / backup)
        assert raised.value.returncode == 1
        return {line.partition(" (")[0] for line in str(raised.value).splitlines()[1:]}

    checkable, uploads = every_kind_of_file
    paths = {name: settings.MEDIA_ROOT / name for name in checkable + uploads}
    spare = store(Upload.objects.get().company, "plans", b"spare")
    call_command("backup", tmp_path / "whole.zip")

    for name in checkable:
        paths[name].write_bytes(paths[name].read_bytes()[:-1])
    assert named("cut.zip") == {f"{name} is damaged" for name in checkable}
    for path in paths.values():
        path.write_bytes(b"")
    assert named("empty.zip") == {f"{name} is empty" for name in paths}
    for path in paths.values():
        path.unlink()
    assert named("missing.zip") == {f"{name} is missing" for name in paths}
    with ZipFile(tmp_path / "missing.zip") as archive:
        assert (archive.read(f"files/{spare}"), archive.testzip()) == (b"spare", None)


def test_a_changed_byte_and_an_unreadable_file_are_named(
    planner, no_dump, settings, tmp_path, monkeypatch
):
    version, really_open = solved(planner), FileSystemStorage._open

    def open_all_but_one(storage, name, mode):
        if name == version.inputs_file:
            raise PermissionError(errno.EACCES, "Permission denied")
        return really_open(storage, name, mode)

    content = bytearray(fetch(version.results_file))
    content[70] ^= 0xFF
    (settings.MEDIA_ROOT / version.results_file).write_bytes(content)
    monkeypatch.setattr(FileSystemStorage, "_open", open_all_but_one)
    with pytest.raises(CommandError) as raised:
        call_command("backup", tmp_path / "backup.zip")
    assert f"{version.results_file} is damaged (version {version.pk} of hill)" in str(raised.value)
    assert f"{version.inputs_file} cannot be read: Permission denied" in str(raised.value)


@pytest.mark.django_db(transaction=True)
def test_a_restore_says_what_the_backup_lacked(planner, settings, empty_database, tmp_path):
    lost = solved(planner).results_file
    (settings.MEDIA_ROOT / lost).unlink()
    with pytest.raises(CommandError, match=lost):
        call_command("backup", tmp_path / "backup.zip")
    restored = install_at(tmp_path / "restored", empty_database)
    assert f"{lost} is missing" in baecha(restored, "restore", tmp_path / "backup.zip").stderr


@pytest.fixture
def newer_client(db, tmp_path, monkeypatch):
    """First on the path. It can do nothing but give its version."""
    program = tmp_path / "bin" / "pg_dump"
    program.parent.mkdir()
    program.write_text('#!/bin/sh\necho "pg_dump (PostgreSQL) 99.1"\n')
    program.chmod(0o700)
    monkeypatch.setenv("PATH", f"{program.parent}{os.pathsep}{os.environ['PATH']}")
    return program


@pytest.mark.postgresql
def test_the_servers_own_pg_dump_is_preferred_and_a_newer_one_refused(
    newer_client, company, tmp_path, monkeypatch
):
    call_command("backup", tmp_path / "first.zip")
    assert ZipFile(tmp_path / "first.zip").read("database").startswith(b"PGDMP")

    monkeypatch.setenv("PATH", str(newer_client.parent))
    monkeypatch.setattr(postgres_tools, "VERSIONED_FOLDERS", ())
    with pytest.raises(CommandError, match=f"No backup was made.*Found: 99 at {newer_client}"):
        call_command("backup", tmp_path / "second.zip")
    assert not (tmp_path / "second.zip").exists()
