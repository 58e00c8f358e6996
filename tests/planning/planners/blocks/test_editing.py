import pytest

from planning.planners.blocks.planner import PLANNER
from planning.planners.chaining.results import ASSIGNMENTS
from planning.planners.interface import NotOffered, Steering
from planning.snapshots import pack_inputs
from sheets.tables import Sheet
from tests.planning.planners.blocks.samples import chains, demo, planned, written
from tests.planning.planners.blocks.test_rules import NUMBERED


def buses_by_job(results):
    return {row["job_id"]: row["bus_id"] for row in results["assignments"]}


def messages(case, results):
    return [str(broken.message) for broken in PLANNER.check(case, results).broken]


def test_a_move_that_breaks_a_rule_is_made_and_named(tmp_path):
    case, result, _ = planned(written(tmp_path))
    edited = PLANNER.move(case, result.plan, "t4", "1")
    assert chains(edited) == {"1": ["t1", "t2", "t4"], "2": ["t3"]}
    assert messages(case, edited) == ["t4 starts before t2 ends."]
    assert edited["layover_curve"] == result.plan["layover_curve"]


def test_a_job_can_go_to_a_further_bus_or_to_none(tmp_path):
    case, result, _ = planned(written(tmp_path, buses=NUMBERED))
    further = PLANNER.move(case, result.plan, "t2", "")
    assert (buses_by_job(further)["t2"], messages(case, further)) == ("13", [])
    one_too_many = PLANNER.move(case, further, "t4", "")
    assert messages(case, one_too_many) == [
        "The plan takes 4 buses of type city from G, which has 3."
    ]
    dropped = PLANNER.move(case, result.plan, "t2", None)
    assert [each.job_id for each in PLANNER.check(case, dropped).uncovered] == ["t2"]


@pytest.mark.parametrize(("job", "block"), [("t9", "1"), ("t1", "9")])
def test_a_move_of_nothing_or_to_nowhere_is_refused(tmp_path, job, block):
    case, result, _ = planned(written(tmp_path))
    with pytest.raises(NotOffered):
        PLANNER.move(case, result.plan, job, block)


@pytest.mark.parametrize(
    ("rows", "change", "rule"),
    [
        ([1], {"job_id": "t9"}, "unknown_job"),
        ([0, 1], {"bus_id": "99"}, "unknown_bus"),
        ([1], {"bus_id": "13"}, "mixed_buses"),
        ([2, 3], {"bus_id": "11"}, "bus_repeated"),
    ],
)
def test_a_table_that_misnames_things_is_caught(tmp_path, rows, change, rule):
    case, result, _ = planned(written(tmp_path, buses=NUMBERED))
    table = [row | change if n in rows else row for n, row in enumerate(result.plan["assignments"])]
    verdict = PLANNER.check(case, {"assignments": Sheet(ASSIGNMENTS, table)})
    assert {broken.rule for broken in verdict.broken} == {rule}


def test_a_pinned_block_stays_and_the_rest_is_optimal_around_it(tmp_path):
    inputs = demo(layover_curve="never")
    case, result, _ = planned(inputs)
    edited = PLANNER.move(case, result.plan, "110", "")
    steered = PLANNER.steer(inputs, edited, Steering(pinned_vehicles=frozenset({"25"})))
    # As a download, so that the command line can repeat it.
    (tmp_path / "inputs.zip").write_bytes(pack_inputs(PLANNER, steered))
    _, again, verdict = planned(PLANNER.read(tmp_path / "inputs.zip", {}))
    assert chains(again.plan)["25"] == ["110"]
    assert again.optimal
    assert again.bound["running_cost"] == verdict.figures["running_cost"]


def test_after_a_breakdown_only_that_bus_loses_work(tmp_path):
    earlier = planned(written(tmp_path, buses=NUMBERED))[1].plan
    inputs = written(tmp_path, buses=NUMBERED, bus_absences="bus_id,start,end\n11,06:35,23:00")
    steering = Steering(fixed_until=6 * 3600 + 20 * 60, change_little=True)
    _, result, verdict = planned(PLANNER.steer(inputs, earlier, steering))
    assert buses_by_job(result.plan) == buses_by_job(earlier) | {"t2": "13"}
    assert verdict.warnings == []


def test_a_pin_that_the_rules_forbid_is_let_go_with_a_warning(tmp_path):
    earlier = planned(written(tmp_path, buses=NUMBERED))[1].plan
    inputs = written(tmp_path, buses=NUMBERED, bus_absences="bus_id,start,end\n11,06:35,23:00")
    verdict = planned(PLANNER.steer(inputs, earlier, Steering(frozenset({"t2"}))))[2]
    assert verdict.figures["uncovered"] == 0
    assert list(map(str, verdict.warnings)) == [
        "t2 was to stay on its bus, and is no longer on it."
    ]
