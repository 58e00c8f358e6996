import os
from urllib.parse import quote
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from django.core.management import CommandError, call_command
from django.db import connection

from baecha import backups
from companies.storage import PASSING_FOLDER, store
from tests.baecha.processes import baecha, install_at
from tests.plans import approved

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
