import json
import sys

from benchmarks import mdvsp

# Two depots of one bus each. Trip 1 can follow trip 0, and trip 2 is cheap from depot 1 only.
INSTANCE = """2 3  1 1
-1 -1 10 10 50
-1 -1 20 20 10
10 20 -1  3 -1
10 20 -1 -1 -1
50 10 -1 -1 -1
"""


def test_an_instance_is_solved_and_written_counting_from_zero(tmp_path, monkeypatch):
    (tmp_path / "tiny.inp").write_text(INSTANCE)
    monkeypatch.setattr(sys, "argv", ["mdvsp", str(tmp_path / "tiny.inp"), "--out", str(tmp_path)])
    mdvsp.main()
    assert (tmp_path / "assignments.csv").read_text().split() == [
        "block_id,depot,bus_type,job_id",
        *("1,0,bus,0", "1,0,bus,1", "2,1,bus,2"),
    ]
    assert json.loads((tmp_path / "summary.json").read_text())["figures"]["cost"] == 43
