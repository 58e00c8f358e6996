import pytest

from planning.outcomes import make_plan
from planning.planners.shuttle.planner import PLANNER
from solvers.control import Stop

TABLES = {
    "places": "place_id\nD\nA\nB\nX",
    "buses": "depot,bus_type,seats,count\nD,coach,10,1",
    "schools": "place_id,earliest,latest\nX,8:00,8:56",
    "demand": "place_id,time,school,students\nA,8:00,X,3\nA,8:50,X,7\nB,8:00,X,1",
    "settings": "setting,value\nstart,8:00\nserve_every_stop,true",
}


@pytest.mark.parametrize(
    ("runs", "called_at", "students"),
    [
        ("A,B,5\nB,X,5", {"A", "B", "X"}, 4),  # No run from the depot is known.
        ("A,B,5\nB,X,5\nD,B,90", {"A", "B", "X"}, 4),  # The direct run is too slow.
        ("A,B,5", {"A", "X"}, 10),  # No way leads on, so it is excused.
    ],
)
def test_a_stop_reached_by_way_of_another_must_be_served(tmp_path, runs, called_at, students):
    travel = f"from_place,to_place,minutes\nD,A,5\nA,X,5\n{runs}"
    for name, text in (TABLES | {"travel_times": travel}).items():
        (tmp_path / f"{name}.csv").write_text(text)
    inputs = PLANNER.read(tmp_path, {})
    outcome = make_plan(PLANNER, inputs, PLANNER.prepare(inputs), Stop())
    assert set(outcome.results["visits"].values("place_id")) == called_at
    assert outcome.summary.verdict.figures["students"] == students
