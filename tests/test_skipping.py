import os
import subprocess
import sys

import pytest

from tests.catalogue import ROOT

ON_REAL_DATA = (
    "tests/sheets/test_reading.py::test_seouls_stop_list_reads_as_places_and_as_route_stops"
)


@pytest.mark.parametrize(("in_ci", "ending"), [("", "1 skipped"), ("1", "1 error")])
def test_only_ci_fails_for_want_of_the_outside_data(in_ci, ending, tmp_path):
    given = {"BAECHA_TEST_EVERYTHING": in_ci, "BAECHA_TEST_DATA": str(tmp_path / "nothing")}
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", ON_REAL_DATA]
    ended = subprocess.run(
        command, cwd=ROOT, env=os.environ | given, capture_output=True, text=True
    )
    assert ended.stdout.splitlines()[-1].startswith(ending)
    assert ended.returncode == bool(in_ci)
