"""Keeping to an earlier plan: the table that says so, and what the solver makes of it."""

from collections import Counter
from dataclasses import replace

from planning.planners.inputs import Inputs
from planning.planners.interface import NoPlan, NotOffered, Steering
from planning.planners.shuttle.case import Case
from planning.planners.shuttle.results import Roster, name_buses, read_visits
from planning.planners.shuttle.tables import EARLIER_VISITS
from planning.planners.shuttle.wording import broken_rule
from sheets.tables import Sheet
from sheets.text import Text
from solvers.control import Result, Stop


def steered(inputs: Inputs, case: Case, visits: Sheet, steering: Steering) -> Inputs:
    if inputs.settings["method"] == "paper":
        raise NotOffered(Text("The published method cannot start from an earlier plan."))
    earlier = read_visits(case, visits)
    pinned = {
        (earlier.names[number], call.place, call.departure)
        for (number, position), call_id in earlier.call_ids.items()
        if call_id in steering.pinned_jobs and (call := earlier.plan[number].calls[position])
    }
    rows = []
    for row in visits:
        at = (row["bus_id"], case.place_index.get(row["place_id"]), row["departure"])
        pin = (
            "bus" if row["bus_id"] in steering.pinned_vehicles else "call" if at in pinned else None
        )
        rows.append(EARLIER_VISITS.row(**row, pinned=pin))
    return inputs.with_sheets(Sheet(EARLIER_VISITS, rows)).with_settings(
        fixed_until=steering.fixed_until, change_little=steering.change_little
    )


def solve_around_earlier(case: Case, stop: Stop) -> Result[Roster]:
    """Raises NoPlan and StopsMissed."""
    from solvers.shuttle.steering import CannotKeep, Earlier, solve_around

    visits, settings = case.inputs[EARLIER_VISITS.name], case.inputs.settings
    whole = {row["bus_id"] for row in visits if row["pinned"] == "bus"}
    single = {(r["bus_id"], r["place_id"], r["departure"]) for r in visits if r["pinned"] == "call"}
    before = _still_in_fleet(read_visits(case, visits), whole)
    earlier = Earlier(
        before.plan,
        frozenset(number for number, name in enumerate(before.names) if name in whole),
        frozenset(
            (number, position)
            for number, (name, bus) in enumerate(zip(before.names, before.plan, strict=True))
            for position, call in enumerate(bus.calls)
            if (name, case.place_id(call.place), call.departure) in single
        ),
        settings["fixed_until"],
        settings["change_little"],
    )
    _require_buses(visits, before, settings["fixed_until"])
    try:
        result = solve_around(case.problem, earlier, stop, settings["seed"])
    except CannotKeep as error:
        kept = Roster(
            case, error.kept, tuple(before.names[bus.continues or 0] for bus in error.kept)
        )
        message = broken_rule(kept, error.violations[0]).message
        raise NoPlan(Text("What is pinned or past breaks a rule. {rule}", rule=message)) from None
    names = {
        number: before.names[bus.continues]
        for number, bus in enumerate(result.plan)
        if bus.continues is not None
    }
    return Result(name_buses(case, result.plan, names), result.stop_reason, result.bound)


def _still_in_fleet(earlier: Roster, pinned: set[str]) -> Roster:
    """Where a fleet has shrunk, pinned buses are the last to go."""
    fleets, used, kept = earlier.case.problem.fleets, Counter[int](), {}
    for name, bus in sorted(
        zip(earlier.names, earlier.plan, strict=True), key=lambda named: named[0] not in pinned
    ):
        used[bus.fleet] += 1
        if (count := fleets[bus.fleet].count) is None or used[bus.fleet] <= count:
            kept[name] = bus
    return replace(earlier, plan=tuple(kept.values()), names=tuple(kept))


def _require_buses(visits: Sheet, before: Roster, fixed_until: int | None) -> None:
    for row in visits:
        if row["bus_id"] not in before.names and (
            row["pinned"] or row["arrival"] < (fixed_until or 0)
        ):
            raise NoPlan(
                Text(
                    "Bus {bus} has pinned or past work, but is no longer in the buses table.",
                    bus=row["bus_id"],
                )
            )
