import io
import json
from zipfile import ZipFile

import pytest
from django.core.management import call_command
from python_calamine import CalamineWorkbook

from planning.planners import get_planner
from planning.snapshots import NewerFormat, unpack_inputs
from tests.plans import SMALL, solved, uploaded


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
