"""Every price that the settings allow is either solved for, or refused by name."""

from dataclasses import replace

import pytest

from sheets.faults import BadInput
from solvers.chaining.problem import Tariff
from solvers.charter.paper import solve_as_published
from solvers.control import Stop
from tests.planning.planners.chaining.samples import KINDS, aims, random_day
from tests.solvers.blocks import samples
from tests.solvers.charter import days

WAIT, EMPTY = "wait_cost_per_minute", "empty_cost_per_minute"


def hiring(day, *prices):
    numbered, counted, *_ = day.tables["buses"]
    hired = [counted | {"count": 1, "rental_cost": price} for price in prices]
    return day.with_tables(buses=[numbered, *hired])


@pytest.mark.parametrize(("wait", "empty"), [(1_000_000, 10), (0.0001, 9.9999), (0, 0)])
@pytest.mark.parametrize("kind", KINDS)
def test_extreme_prices_give_the_best_plan(kind, wait, empty):
    day = hiring(random_day(kind, 5, jobs=7, hours=2), 0.0001, 1000 / 3, 1_000_000_000)
    day = day.with_settings(**{WAIT: wait, EMPTY: empty})
    least = samples.brute_force(day.prepared()[2].problem)
    assert aims(day.planned()) == pytest.approx(least, abs=0.001, rel=0)
    assert aims(day.with_settings(method="paper").planned())[:3] >= least[:3]


@pytest.mark.parametrize("kind", KINDS)
def test_a_hire_cost_counts_to_four_decimals_in_the_plan_as_in_its_bound(kind):
    summary = hiring(random_day(kind, 5, jobs=7, hours=2), *[1000 / 3] * 3).planned()
    hired = summary.verdict.figures["hired_buses"]
    assert hired > 1
    assert summary.status == "optimal"
    assert summary.bound["rental_cost"] == aims(summary)[1] == round(hired * 333.3333, 4)


@pytest.mark.parametrize(
    ("kind", "settings", "named"),
    [
        ("blocks", {WAIT: 1_000_000, EMPTY: 0.5}, WAIT),
        ("charter", {WAIT: 1, EMPTY: 12.3457}, EMPTY),
        (
            "blocks",
            {WAIT: 0.0001, "interlining": "priced", "interlining_cost": 999_999},
            "interlining_cost",
        ),
    ],
)
def test_a_price_that_cannot_be_added_up_exactly_is_named(kind, settings, named):
    with pytest.raises(BadInput, match=f"column {named}, value “{settings[named]}”: This price"):
        random_day(kind, 0, jobs=3).with_settings(**settings).prepared()


def test_the_published_matching_takes_costs_that_are_too_large_for_or_tools():
    day = days.random_day(0, 40, limit=None)
    dear = replace(day, tariff=Tariff(2**36, 2**37))
    plain, scaled = (solve_as_published(each, days.SEATS, 0, Stop()).plan for each in (day, dear))
    assert samples.aims(day, scaled)[:3] == samples.aims(day, plain)[:3]
