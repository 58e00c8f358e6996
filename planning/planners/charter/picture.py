"""What a charter plan's page shows beside the time chart."""

from collections import Counter
from typing import Any

from planning.planners.chaining.results import Roster
from planning.planners.chaining.verdict import clock
from planning.planners.charter.case import CharterCase
from planning.planners.charter.jobs import is_away
from planning.planners.charter.results import bus_days
from planning.planners.charter.terms import DAY


def days_shown(case: CharterCase, roster: Roster) -> list[dict[str, Any]]:
    limit = case.inputs.settings["max_duty_minutes"]
    return [
        row
        | {
            "depot": _name(case, row["depot"]),
            "duty": clock(row["returns"] - row["leaves"]),
            # As text, because a template would put a number in the reader's own format.
            "share": f"{row['duty_minutes'] / limit:.3f}" if limit else "",
        }
        for row in bus_days(case, roster)
    ]


def hires(case: CharterCase, roster: Roster) -> list[dict[str, Any]]:
    counts = Counter(
        (pool.bus_type, pool.depot, pool.seats, pool.rental_cost)
        for pool in (case.pools[block.fleet] for block in roster.blocks)
        if pool.rental_cost is not None
    )
    return [
        {
            "bus_type": kind,
            "depot": _name(case, depot),
            "seats": seats,
            "price": price,
            "count": count,
            "cost": count * price,
        }
        for (kind, depot, seats, price), count in counts.items()
    ]


def free_buses(case: CharterCase, roster: Roster) -> list[dict[str, Any]]:
    """Own buses with no work and no absence all day. A count of None is no limit."""
    used = Counter(block.fleet for block in roster.blocks)
    numbers = {block.bus_id for block in roster.blocks}
    free: dict[tuple[str, str, int | None], dict[str, Any]] = {}
    for index, (pool, fleet) in enumerate(zip(case.pools, case.problem.fleets, strict=True)):
        left = None if fleet.count is None else fleet.count - used[index]
        if (
            pool.rental_cost is not None
            or is_away(pool, (0, DAY))
            or (left is not None and left <= 0)
        ):
            continue
        shown = {"bus_type": pool.bus_type, "depot": _name(case, pool.depot), "seats": pool.seats}
        row = free.setdefault(
            (pool.depot, pool.bus_type, pool.seats), shown | {"count": 0, "numbers": []}
        )
        row["count"] = None if left is None or row["count"] is None else row["count"] + left
        row["numbers"] += [bus for bus in pool.bus_ids if bus not in numbers]
    return list(free.values())


def _name(case: CharterCase, place_id: str) -> str:
    return case.ground.names[case.ground.index[place_id]]
