import json

import pytest
from django.core.management import call_command

from planning.planners import get_planner
from planning.snapshots import pack_inputs
from tests.planning.planners.headways import test_properties as headways
from tests.planning.planners.rolling_stock import test_properties as rosters
from tests.planning.planners.shuttle import test_properties as shuttle


@pytest.mark.parametrize(
    ("kind", "aims", "inputs_in"),
    [
        ("shuttle", shuttle.AIMS, lambda folder: shuttle.school_run(folder, 0)),
        ("rolling-stock", rosters.AIMS, lambda folder: rosters.railway(folder, 2)),
        ("headways", headways.AIMS, lambda folder: headways.route(1)),
    ],
)
def test_solve_prints_every_ranked_aim_that_is_not_zero(tmp_path, capsys, kind, aims, inputs_in):
    planner, source, out = get_planner(kind), tmp_path / "inputs.zip", tmp_path / "out"
    source.write_bytes(pack_inputs(planner, inputs_in(tmp_path)))
    call_command("solve", kind, source, "--out", out)
    printed, figures = capsys.readouterr().out, json.loads((out / "summary.json").read_text())
    ranked = [figure for figure in planner.figures if figure.name in aims]
    assert len(ranked) == len(aims)
    for figure in ranked:
        assert figure.headline or figure.aim
        is_shown = figure.headline or bool(figures["figures"].get(figure.name))
        assert (f"  {figure.label}: " in printed) == is_shown
