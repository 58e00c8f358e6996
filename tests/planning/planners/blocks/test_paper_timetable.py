import pytest

from sheets.tables import Sheet
from tests.planning.planners.blocks.samples import demo, planned


def buses_and_cost(verdict):
    return verdict.figures["buses"], verdict.figures["running_cost"]


@pytest.mark.parametrize(("layover", "expected"), [(0, (24, 3018)), (5, (28, 4654))])
def test_the_whole_timetable_is_proven(layover, expected):
    _, result, verdict = planned(demo(min_layover_minutes=layover))
    assert buses_and_cost(verdict) == expected
    assert result.optimal
    assert (result.bound["buses"], result.bound["running_cost"]) == expected


@pytest.mark.parametrize(("route", "cost", "extended"), [("1", 1290, 26), ("2", 1746, 22)])
def test_each_route_alone(route, cost, extended):
    trips = demo()["trips"]
    alone = Sheet(trips.table, [row for row in trips if row["route_id"] == route])
    assert buses_and_cost(planned(demo().with_sheets(alone))[2]) == (12, cost)
    verdict = planned(demo(method="paper").with_sheets(alone))[2]
    assert verdict.figures["extended_trips"] == extended


def test_the_published_method_loses_a_little():
    _, result, verdict = planned(demo(method="paper"))
    assert buses_and_cost(verdict) == (24, 3027)
    assert verdict.figures["extended_trips"] == 48
    assert not result.optimal
