import csv
import json
import os
import subprocess
import sys
from dataclasses import replace
from unittest.mock import patch

import pytest
from django.core.management import CommandError, call_command

from planning.outcomes import SolverFault
from planning.planners import get_planner
from planning.planners.interface import NoPlan
from sheets.tables import Sheet
from sheets.text import Text
from tests.plans import SMALL, TWO_ROUTES, zipped


def refusal(*arguments):
    with pytest.raises(CommandError) as refused:
        call_command("solve", "blocks", *arguments)
    return refused.value.returncode, str(refused.value)


def test_it_plans_from_files_without_a_database(tmp_path):
    home, out = tmp_path / "home", tmp_path / "out"
    printed = subprocess.check_output(
        [sys.executable, "-m", "baecha", "solve", "blocks", TWO_ROUTES, "--out", out],
        env=os.environ | {"BAECHA_HOME": str(home), "DATABASE_URL": "no-such://database"},
        text=True,
    )
    summary = json.loads((out / "summary.json").read_text())
    assert (summary["kind"], summary["status"], summary["uncovered"]) == ("blocks", "optimal", [])
    assert (summary["figures"]["buses"], summary["figures"]["running_cost"]) == (24, 3018)
    assert summary["bound"]["running_cost"] == 3018
    with (out / "assignments.csv").open() as file:
        assert len(list(csv.DictReader(file))) == 216
    assert "<script src" not in (out / "report.html").read_text()
    assert "Buses: 24" in printed
    assert not home.exists()


def test_an_unknown_setting_suggests_the_nearest(tmp_path):
    code, message = refusal(TWO_ROUTES, "--out", tmp_path, "--set", "min_layover_minute=5")
    assert code == 2
    assert "Did you mean min_layover_minutes?" in message


def test_a_broken_file_is_located_and_nothing_is_written(tmp_path):
    path = tmp_path / "tables.zip"
    path.write_bytes(zipped(SMALL | {"trips": SMALL["trips"].replace("07:10", "soon")}))
    code, message = refusal(path, "--out", tmp_path / "out")
    assert code == 2
    assert "trips, row 3, column arrival, value “soon”" in message
    assert not (tmp_path / "out").exists()


def test_a_missing_input_is_bad_input(tmp_path):
    code, message = refusal(tmp_path / "nowhere", "--out", tmp_path)
    assert code == 2
    assert "nowhere" in message


def test_impossible_rules_exit_with_three(tmp_path):
    with patch.object(get_planner("blocks"), "solve", side_effect=NoPlan(Text("No buses."))):
        assert refusal(TWO_ROUTES, "--out", tmp_path) == (3, "no plan is possible. No buses.")


def test_a_solvers_plan_that_breaks_a_rule_is_never_written(tmp_path):
    planner = get_planner("blocks")
    solve = planner.solve

    def all_on_one_bus(case, stop):
        result = solve(case, stop)
        sheet = result.plan["assignments"]
        rows = [row | {"block_id": "1"} for row in sheet]
        return replace(result, plan={**result.plan, "assignments": Sheet(sheet.table, rows)})

    with patch.object(planner, "solve", all_on_one_bus), pytest.raises(SolverFault):
        call_command("solve", "blocks", TWO_ROUTES, "--out", tmp_path)
    assert list(tmp_path.iterdir()) == []
