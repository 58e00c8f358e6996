"""The checker's findings in words."""

from collections.abc import Mapping

from planning.planners.interface import BrokenRule
from planning.planners.shuttle.case import Case
from planning.planners.shuttle.results import Roster
from sheets.cells import format_time
from sheets.text import Text
from solvers.control import Violation

AT_A_CALL = {
    "not_there": Text("Bus {bus} takes {boarded} at {place}, but only {found} of them are there."),
    "queue_jumped": Text("Bus {bus} takes later students at {place} ahead of earlier ones."),
    "boards_too_soon": Text("Bus {bus} starts boarding at {place} before anyone is there."),
    "left_waiting": Text("Bus {bus} leaves {students} standing at {place}, which it may not do."),
    "over_seats": Text("Bus {bus} leaves {place} with {aboard} on {seats} seats."),
    "mixed_load": Text("Bus {bus} leaves {place} with students of several schools."),
    "revisit": Text("Bus {bus} calls at {place}, which has had its one call."),
    "revisit_by_another": Text("Bus {bus} calls at {place}, where only bus {other} may return."),
    "leave_together": Text("Buses {other} and {bus} leave {place} in the same second."),
    "no_way": Text("Bus {bus} drives from {origin} to {place}, but no travel time is known."),
    "too_soon": Text(
        "Bus {bus} is due at {place} at {time}, but cannot be there until {possible}."
    ),
    "short_call": Text("Bus {bus} needs {needed} seconds at {place}, and has less."),
    "idle_call": Text("Nobody boards or leaves bus {bus} at {place}."),
    "both_ways": Text("Bus {bus} both sets down and takes up at {place}. Make it two calls."),
    "back_late": Text("Bus {bus} cannot be back at its depot from {place} by {due}."),
    "wrong_alighting": Text("Bus {bus} has {aboard} for {place}, but sets down others there."),
    "outside_window": Text("Bus {bus} reaches {place} at {time}, outside {earliest} to {latest}."),
    "long_ride": Text("Bus {bus} takes {ride} minutes from {place} to {school_place}: too long."),
    "still_aboard": Text("Bus {bus} ends with {students} aboard, the first of them from {place}."),
}
OBSTACLES = {
    "no_bus": Text("No bus is available."),
    "too_many": Text(
        "{students} are waiting at once, and the largest bus has {seats} seats. Allow partial "
        "boarding."
    ),
    "no_way": Text(
        "No travel time is known from a depot, or on to {school}. Give coordinates or travel times."
    ),
    "too_far": Text("Even the direct ride to {school} takes {ride} minutes, over the ride limit."),
    "too_late": Text("A bus reaches {school} at {arrival} at best, after its latest arrival."),
    "no_order": Text(
        "A bus must take everyone waiting, and no order of their schools was found that keeps to "
        "the ride limit and the arrival windows."
    ),
    "no_call": Text(
        "No bus that is large enough can call here and keep to the ride limit and the arrival "
        "window."
    ),
    "one_call": Text("The stop gets one call, which does not take them all."),
    "no_room": Text("No bus in this plan has the seats and the time."),
}
TIMES = ("possible", "due", "earliest", "latest", "arrival")


def broken_rule(roster: Roster, violation: Violation) -> BrokenRule:
    case, rule, amounts = roster.case, violation.rule, violation.amounts
    if rule == "stop_not_served":
        place = int(amounts["place"])
        message = Text("No bus serves {place}.", place=case.place_name(place))
        return BrokenRule(rule, message, (case.place_id(place),))
    if violation.vehicle is None:
        fleet = int(amounts["fleet"])
        message = Text(
            "The plan uses {used} buses of type {bus_type} from {depot}, which has {count}.",
            used=amounts["used"],
            bus_type=case.pools[fleet].bus_type,
            depot=case.pools[fleet].depot,
            count=case.problem.fleets[fleet].count or 0,
        )
        return BrokenRule(rule, message)
    number, position = violation.vehicle, violation.jobs[0]
    call, bus = roster.plan[number].calls[position], roster.names[number]
    values = _shown(case, amounts) | {"place": case.place_name(call.place), "bus": bus}
    if "other" in amounts:
        values["other"] = roster.names[int(amounts["other"])]
    message = Text(AT_A_CALL[rule].template, time=format_time(call.arrival), **values)
    job = roster.call_ids.get((number, position))
    return BrokenRule(rule, message, (job,) if job else (), bus)


def why_left(case: Case, cause: Violation) -> Text:
    return Text(OBSTACLES[cause.rule].template, **_shown(case, cause.amounts))


def _shown(case: Case, amounts: Mapping[str, float]) -> dict[str, str | float]:
    def show(name: str, amount: int) -> str | float:
        if name in TIMES:
            return format_time(amount)
        if name in ("origin", "school_place"):
            return case.place_name(amount)
        if name == "school":
            return case.school_name(amount)
        return f"{-(-amount // 6) / 10:g}" if name == "ride" else amount  # Up to a tenth.

    return {name: show(name, int(amount)) for name, amount in amounts.items()}
