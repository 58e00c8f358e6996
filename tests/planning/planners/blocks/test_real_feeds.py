import pytest

from planning.planners.blocks.planner import PLANNER
from tests.planning.planners.blocks.samples import planned


@pytest.mark.parametrize(
    ("feed", "day", "fewest", "with_layover"),
    [
        ("nara-2019", "2019-04-20", 9, 11),
        ("marin-2026", "2026-04-13", 47, 51),
        ("umich-2022", "2022-01-10", 35, 49),
    ],
)
def test_a_real_feed_gets_its_fewest_buses(shared_data, feed, day, fewest, with_layover):
    inputs = PLANNER.read(
        shared_data / "gtfs" / f"{feed}.zip", {"date": day, "layover_curve": "never"}
    )
    for layover, buses in (0, fewest), (5, with_layover):
        _, result, verdict = planned(inputs.with_settings(min_layover_minutes=layover))
        assert (verdict.figures["buses"], result.optimal) == (buses, True)
