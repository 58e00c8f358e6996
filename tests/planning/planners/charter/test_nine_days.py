import math
from pathlib import Path

import pytest

import planning.planners.charter
from planning.outcomes import make_plan
from planning.planners.charter.planner import PLANNER
from planning.report import picture_html
from solvers.control import Stop

AIMS = ("uncovered", "rental_cost", "buses", "running_cost")
BEST = {
    1: (0, 500, 15, 5631),
    2: (0, 900, 16, 4344),
    3: (0, 1100, 14, 4664),
    4: (0, 1500, 16, 4149),
    5: (0, 0, 9, 3753),
    6: (0, 0, 13, 3810),
    7: (0, 500, 14, 5998),
    8: (0, 0, 15, 4624),
    9: (0, 0, 12, 4309),
}


def solved(day, seconds=math.inf, **settings):
    demo = Path(planning.planners.charter.__file__).parent / "demo"
    folder = demo if day == 1 else Path(__file__).parent / "days" / f"day-{day}"
    inputs = PLANNER.read(folder, settings)
    case = PLANNER.prepare(inputs)
    return case, make_plan(PLANNER, inputs, case, Stop(seconds))


def aims(outcome):
    return tuple(outcome.summary.verdict.figures[name] for name in AIMS)


@pytest.mark.parametrize("day", BEST)
def test_each_day_gets_its_known_best_plan_with_a_proof(day):
    _, ours = solved(day)
    assert (aims(ours), ours.summary.status) == (BEST[day], "optimal")
    assert tuple(ours.summary.bound[name] for name in AIMS) == BEST[day]
    _, paper = solved(day, method="paper")
    assert (aims(paper)[0], paper.summary.status, paper.summary.bound) == (0, "feasible", {})
    assert aims(paper) > BEST[day]


def test_with_no_time_at_all_it_is_no_worse_than_the_published_method():
    assert aims(solved(5, seconds=0)[1]) <= aims(solved(5, method="paper")[1])


def test_the_picture_says_what_to_hire_and_sets_the_published_method_beside_it():
    case, outcome = solved(3)
    shown = PLANNER.picture(case, outcome.results)
    hires = {row["bus_type"]: (row["count"], row["cost"]) for row in shown["hires"]}
    assert hires == {"hired coach": (1, 500), "hired minibus": (2, 600)}
    assert tuple(shown["paper"][name] for name in AIMS) == aims(solved(3, method="paper")[1])
    assert sum(d["waiting_minutes"] + 2 * d["empty_minutes"] for d in shown["days"]) == 4664
    assert "Beside the published method" in picture_html(PLANNER, case, outcome)
