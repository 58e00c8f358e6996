import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from companies import background
from companies.scratch import remove_abandoned_folders, scratch_folder

HOLDER = """
from companies.scratch import scratch_folder
with scratch_folder() as folder:
    (folder / "taps.csv").write_text("9410000000000001")
    print(folder, flush=True)
    input()
"""


@pytest.fixture(autouse=True)
def own_temporary_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))


def open_another():
    with scratch_folder():
        pass


@pytest.mark.parametrize("clear_up", [background.sweep, open_another])
def test_a_folder_goes_once_its_process_is_killed_and_no_sooner(clear_up, db):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", HOLDER], **pipes) as holder:
        folder = Path(holder.stdout.readline().strip())
        os.utime(folder.parent, (0, 0))
        clear_up()
        assert (folder / "taps.csv").exists()
        holder.kill()
    clear_up()
    assert not folder.parent.exists()


def test_a_process_spares_its_own_folder_and_what_is_not_scratch(tmp_path):
    other = tmp_path / "baecha-backup"
    other.mkdir()
    with scratch_folder() as folder:
        for each in (other, folder.parent):
            os.utime(each, (0, 0))
        remove_abandoned_folders()
        assert folder.exists()
    assert (other.exists(), folder.parent.exists()) == (True, False)
