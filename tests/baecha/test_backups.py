import os
from urllib.parse import quote
from zipfile import ZipFile

import pytest
from django.core.management import call_command
from django.db import connection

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

    damaged = tmp_path / "damaged.zip"
    damaged.write_bytes(backup.read_bytes()[:-100])
    assert "not a whole" in baecha(restored, "restore", damaged, check=False).stderr

    baecha(restored, "restore", backup)
    capsys.readouterr()
    call_command(*DUMP)
    original = capsys.readouterr().out
    assert '"state": "approved"' in original
    assert baecha(restored, *DUMP).stdout.strip() == original.strip()
    assert files_in(home / "files") == files_in(settings.MEDIA_ROOT) != {}
    assert (home / "secret_key").read_text() == settings.SECRET_KEY

    assert "holds data" in baecha(restored, "restore", backup, check=False).stderr
