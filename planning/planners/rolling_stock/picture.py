"""Rosters as the page draws them: by day, against limits, and by workshop."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from depots.workshops.weeks import undated_id
from planning.planners.rolling_stock.case import Case
from planning.planners.rolling_stock.duties import step_activities
from planning.planners.rolling_stock.verdict import km_shown
from solvers.rolling_stock.check import Audit, Step
from solvers.rolling_stock.problem import DAY

WIDTH, HEIGHT, LIMIT_AT = 200, 26, 22  # Of a counter's graph. The limit is this far up.


def roster_picture(case: Case, audit: Audit) -> dict[str, Any]:
    days = case.horizon.days
    uncovered = defaultdict(list)
    for number in audit.uncovered:
        uncovered[case.routings[number]["date"]].append(
            undated_id(case.routings[number]["routing_id"])
        )

    def has_limit(rule: int) -> bool:
        return (case.rules[rule]["max_km"], case.rules[rule]["max_days"]) != (None, None)

    fleets = defaultdict(list)
    for unit, row in enumerate(case.inputs["trainsets"]):
        if rules := tuple(filter(has_limit, case.rules_of(unit))):
            graphs = [_graph(case, unit, rule, audit.steps[unit]) for rule in rules]
            fleets[row["trainset_type"], rules].append(
                {"name": row["trainset_id"], "graphs": graphs}
            )
    return {
        "days": days,
        "rosters": [
            {"name": name, "days": _by_day(case, unit, audit)}
            for unit, name in enumerate(case.trainset_ids)
        ],
        "uncovered": [uncovered.get(day, []) for day in days] if audit.uncovered else [],
        "fleets": [
            {"type": kind, "rules": [case.rules[rule] for rule in rules], "trainsets": trainsets}
            for (kind, rules), trainsets in fleets.items()
        ],
        "graph": {"width": WIDTH, "height": HEIGHT, "limit": HEIGHT - LIMIT_AT},
        "workshops": _workshops(case, audit),
    }


def _by_day(case: Case, unit: int, audit: Audit) -> list[list[dict[str, Any]]]:
    cells: list[list[dict[str, Any]]] = [[] for _ in case.horizon.days]
    broken = {job for fault in audit.violations if fault.vehicle == unit for job in fault.jobs}
    for step in audit.steps[unit]:
        for it in step_activities(case, step):
            cells[min(step.day, len(cells) - 1)].append(
                {
                    "kind": it.kind.value,
                    "label": it.label,
                    "title": f"{it.from_place} {_clock(it.start)} → {it.to_place} {_clock(it.end)}",
                    "broken": bool(it.job_id) and step.task.number in broken,
                }
            )
    for day, cell in enumerate(cells):
        spans = case.problem.trainsets[unit].absences
        if any(
            start > -DAY and start < (day + 1) * DAY and day * DAY < end for start, end in spans
        ) or any(start <= day * DAY and (day + 0.5) * DAY < end for start, end in spans):
            cell.append({"kind": "absent"})
    return cells


def _graph(case: Case, unit: int, number: int, steps: Sequence[Step]) -> dict[str, Any]:
    """The share of the limit that is used, in km or in days, whichever is more."""
    rule, counter = case.problem.rules[number], case.problem.trainsets[unit].counters[number]
    span = max([len(case.horizon.days) * DAY, *(step.end for step in steps)])

    def used(metres: int, days: int) -> float:
        by_days = (
            0
            if rule.max_days is None
            else days / rule.max_days
            if rule.max_days
            else 2 * (days > 0)
        )
        return max(metres / rule.max_metres if rule.max_metres else 0, by_days)

    points, peak = [(0, used(counter.metres, -counter.done))], 0.0
    for step in steps:
        points.append((step.start, used(counter.metres, step.day - counter.done)))
        counter = step.after.counters[number]
        points.append((step.end, used(counter.metres, step.day - counter.done)))
        peak = max(peak, points[-1][1] if step.task.rule is None else 0)
    days = case.horizon.day(case.horizon.last) - counter.done
    points.append((span, used(counter.metres, days)))
    drawn = (
        f"{WIDTH * at // span},{HEIGHT - round(min(HEIGHT, LIMIT_AT * share))}"
        for at, share in points
    )
    return {
        "points": " ".join(drawn),
        "peak": round(100 * peak),
        "over": peak > 1,
        "km": km_shown(round(counter.metres, -3)) if rule.max_metres else "",
        "days": None if rule.max_days is None else days,
    }


def _workshops(case: Case, audit: Audit) -> list[dict[str, Any]]:
    """A row for the slots that share a place and hours."""
    rows: dict[tuple[Any, ...], dict[int, tuple[int, int]]] = defaultdict(dict)
    for number, (slot, row) in enumerate(zip(case.problem.slots, case.slots, strict=True)):
        cells = rows[case.place_names[slot.place], row["start"], row["end"], row["rules"]]
        day = min(slot.day, case.horizon.day(case.horizon.last))
        used, capacity = cells.get(day, (0, 0))
        cells[day] = used + audit.load.get(number, 0), capacity + slot.capacity
    return [
        {
            "place": place,
            "hours": f"{_clock(start)}–{_clock(end)}",
            "rules": ", ".join(rules),
            "days": [
                _load(*cells[day]) if day in cells else None
                for day in range(len(case.horizon.days))
            ],
        }
        for (place, start, end, rules), cells in sorted(rows.items())
    ]


def _load(used: int, capacity: int) -> dict[str, Any]:
    share = min(100, round(100 * used / capacity)) if capacity else 0
    return {"used": used, "capacity": capacity, "share": share, "full": used >= capacity > 0}


def _clock(seconds: int) -> str:
    return f"{seconds % DAY // 3600:02}:{seconds % 3600 // 60:02}"
