import pytest

from planning.outcomes import Outcome, Summary
from planning.planners.blocks.baseline import todays_plan
from planning.planners.blocks.planner import PLANNER
from planning.report import picture_html
from solvers.chaining.check import check
from tests.planning.planners.blocks.samples import planned, trips, written


def with_blocks(*rows):
    return {"trips": trips(*rows, more=",block_id"), "buses": ""}


# Two buses take turns, and each stands 30 minutes. One bus could do it all without standing.
EASY_GOING = with_blocks(
    "a,1,A,6:00,A,6:30,x", "b,1,A,6:30,A,7:00,y", "c,1,A,7:00,A,7:30,x", "d,1,A,7:30,A,8:00,y"
)


def warnings_of(verdict):
    return " ".join(map(str, verdict.warnings))


def test_todays_fleet_is_the_blocks_open_at_once(tmp_path):
    tables = with_blocks("a,1,A,6:00,A,7:00,x", "b,1,A,6:30,A,8:00,y", "c,1,A,7:00,A,9:00,z")
    figures = planned(written(tmp_path, **tables))[2].figures
    assert (figures["today_buses"], figures["today_blocks"]) == (2, 3)


def test_a_block_id_that_only_names_the_line_is_no_baseline(tmp_path):
    tables = with_blocks("a,1,A,6:00,A,7:00,red", "b,1,A,6:30,A,7:30,red")
    verdict = planned(written(tmp_path, {"keep_layovers": True}, **tables))[2]
    assert "today_buses" not in verdict.figures
    assert "no layovers to keep" in warnings_of(verdict)


def test_a_saving_made_of_layovers_is_called_out(tmp_path):
    verdict = planned(written(tmp_path, **EASY_GOING))[2]
    assert verdict.figures["buses"] == 1
    assert "keep today's layovers" in warnings_of(verdict)
    case, _, kept = planned(written(tmp_path, {"keep_layovers": True}, **EASY_GOING))
    assert kept.figures["buses"] == 2
    assert case.problem.jobs.layover.tolist() == [600, 600, 0, 0]


def test_no_empty_run_is_slower_than_it_is_driven_today(tmp_path):
    hasty = with_blocks("a,1,A,6:00,B,6:30,x", "b,1,A,6:42,B,7:10,x")
    verdict = planned(written(tmp_path, **hasty))[2]
    assert verdict.figures["buses"] == 2
    assert "1 link of today's blocks breaks" in warnings_of(verdict)
    kept = planned(written(tmp_path, {"keep_layovers": True, "min_layover_minutes": 5}, **hasty))[2]
    assert (kept.figures["buses"], kept.figures["empty_minutes"]) == (1, 12)


def test_blocks_that_no_bus_can_get_between_are_explained(tmp_path):
    apart = with_blocks("a,1,A,6:00,A,6:30,x", "b,1,B,6:31,B,7:00,y")
    verdict = planned(written(tmp_path, {"keep_layovers": True}, **apart))[2]
    assert "they need 2 buses" in warnings_of(verdict)


def test_the_curve_and_the_comparison_are_drawn(tmp_path):
    case, result, verdict = planned(written(tmp_path, {"min_layover_minutes": 31}, **EASY_GOING))
    curve = {row["layover_minutes"]: row["buses"] for row in result.plan["layover_curve"]}
    assert (curve[0], curve[2], curve[15], curve[31]) == (1, 2, 2, 3)
    assert PLANNER.picture(case, result.plan)["profile"]["rows"][:2] == [
        ["06:00", 2, 1, 2],
        ["07:00", 2, 1, 2],
    ]
    page = picture_html(PLANNER, case, Outcome(result.plan, Summary(verdict)))
    assert all(f'id="{part}"' in page for part in ("buses-in-use", "layover-curve", "beside-today"))


@pytest.mark.parametrize(
    ("feed", "day"), [("nara-2019", "2019-04-20"), ("marin-2026", "2026-04-13")]
)
def test_keeping_layovers_makes_a_real_operators_plan_legal(shared_data, feed, day):
    settings = {"date": day, "keep_layovers": "yes", "layover_curve": "never"}
    case, _, verdict = planned(PLANNER.read(shared_data / "gtfs" / f"{feed}.zip", settings))
    today = todays_plan(case)
    audit = check(case.problem, today)
    assert (len(today), audit.violations, audit.uncovered) == (len(case.today), [], [])
    assert verdict.figures["buses"] <= verdict.figures["today_buses"]


@pytest.mark.parametrize(("minimum", "warned"), [(30, False), (35, True)])
def test_kept_layovers_below_the_minimum_are_called_out(tmp_path, minimum, warned):
    settings = {"keep_layovers": True, "min_layover_minutes": minimum}
    verdict = planned(written(tmp_path, settings, **EASY_GOING))[2]
    assert ("2 trips may have less than the minimum" in warnings_of(verdict)) == warned
