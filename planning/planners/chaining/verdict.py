"""The checker's findings, in words."""

from collections import Counter
from collections.abc import Iterator

from planning.planners.chaining.case import Case
from planning.planners.chaining.results import Roster
from planning.planners.interface import BrokenRule, Uncovered, Verdict
from sheets.text import Text, plural
from solvers.chaining.check import check
from solvers.chaining.reasons import Reason, reasons
from solvers.control import Violation

REASONS = {
    Reason.NO_SUITABLE_BUS: Text("There is no bus of a type and size that may run it."),
    Reason.NO_WAY: Text("No travel time is known between it and a depot with a suitable bus."),
    Reason.TOO_LONG: Text("With its depot runs it takes longer than the longest duty."),
    Reason.TOO_FAR: Text("With its depot runs it is beyond the range of every suitable bus."),
    Reason.BUSES_ABSENT: Text("Every suitable bus is in the workshop or has other work then."),
    Reason.BUSES_BUSY: Text("It has no bus: those that could run it are given to other work."),
}
IN_THE_PAST = Text("It has no bus, and starts before the time until which work is held fixed.")


def judge(case: Case, roster: Roster) -> Verdict:
    audit = check(case.problem, roster.plan)
    broken = [*_naming_faults(roster), *(_worded(case, roster, v) for v in audit.violations)]
    why = reasons(case.problem) if audit.uncovered else []
    now, departure = case.inputs.settings.get("fixed_until"), case.problem.jobs.departure
    uncovered = [
        Uncovered(
            case.job_ids[job],
            IN_THE_PAST if now is not None and departure[job] < now else REASONS[why[job]],
        )
        for job in audit.uncovered
    ]
    warnings = list(case.warnings)
    if estimated := int(audit.figures["estimated_links"]):
        warnings.append(
            plural(
                "{count} link of this plan rests on an estimated travel time.",
                "{count} links of this plan rest on estimated travel times.",
                estimated,
            )
        )
    return Verdict(audit.figures, broken, uncovered, [*warnings, *_unknown_runs(case)])


def clock(seconds: float) -> str:
    hours, minutes = divmod(abs(int(seconds)) // 60, 60)
    return f"{'-' if seconds < 0 else ''}{hours:02}:{minutes:02}"


def _unknown_runs(case: Case) -> Iterator[Text]:
    here, there = case.problem.travel.unknown.nonzero()
    if len(here):
        yield Text(
            "Empty runs with no travel time and no coordinates to estimate one are not used. "
            "Such runs: {count}, for one from {origin} to {destination}.",
            count=len(here),
            origin=case.ground.names[here[0]],
            destination=case.ground.names[there[0]],
        )


def _naming_faults(roster: Roster) -> Iterator[BrokenRule]:
    for row in roster.unknown_jobs:
        message = Text("{job} is not among the jobs to plan.", job=row["job_id"])
        yield BrokenRule("unknown_job", message, (row["job_id"],), row["block_id"])
    for row in roster.unknown_buses:
        message = Text("The bus of block {block} is not among the buses.", block=row["block_id"])
        yield BrokenRule("unknown_bus", message, (), row["block_id"])
    for row in roster.mixed_buses:
        message = Text(
            "Block {block} changes bus at {job}.", block=row["block_id"], job=row["job_id"]
        )
        yield BrokenRule("mixed_buses", message, (row["job_id"],), row["block_id"])
    blocks_run = Counter(block.bus_id for block in roster.blocks)
    for block in roster.blocks:
        if block.bus_id and blocks_run[block.bus_id] > 1:
            message = Text("Bus {bus} has more than one block.", bus=block.bus_id)
            yield BrokenRule("bus_repeated", message, (), block.block_id)


def _worded(case: Case, roster: Roster, violation: Violation) -> BrokenRule:
    job_ids = tuple(case.job_ids[job] for job in violation.jobs)
    if violation.vehicle is None:
        return BrokenRule(violation.rule, _about_plan(case, violation, job_ids), job_ids)
    block = roster.blocks[violation.vehicle]
    message = _about_block(violation, block.block_id, block.bus_id, job_ids[0], job_ids[-1])
    return BrokenRule(violation.rule, message, job_ids, block.block_id)


def _about_plan(case: Case, violation: Violation, job_ids: tuple[str, ...]) -> Text:
    if violation.rule == "repeated":
        return Text("{job} is run more than once.", job=job_ids[0])
    if violation.rule == "through_service":
        return Text(
            "The bus of {first} must run {second} next.", first=job_ids[0], second=job_ids[1]
        )
    pool = case.pools[int(violation.amounts["fleet"])]
    return Text(
        "The plan takes {used} buses of type {bus_type} from {depot}, which has {limit}.",
        used=violation.amounts["used"],
        bus_type=pool.bus_type,
        depot=pool.depot,
        limit=violation.amounts["limit"],
    )


def _about_block(violation: Violation, block: str, bus: str, first: str, second: str) -> Text:
    def amount(name: str, per: int = 1) -> str:
        return f"{round(violation.amounts.get(name, 0) / per, 2):g}"

    pair = {"first": first, "second": second}
    return {
        "late": Text(
            "The bus needs {needed} min between {first} and {second}, and has {gap}.",
            needed=amount("needed", 60),
            gap=amount("gap", 60),
            **pair,
        ),
        "overlap": Text("{second} starts before {first} ends.", **pair),
        "no_way": Text("No travel time is known from {first} to {second}.", **pair),
        "no_way_to_depot": Text("No travel time is known between {job} and the depot.", job=first),
        "empty_run": Text(
            "The empty run from {first} to {second} takes {minutes} min; the limit is {limit}.",
            minutes=amount("seconds", 60),
            limit=amount("limit", 60),
            **pair,
        ),
        "interlining": Text("{first} and {second} are on different routes.", **pair),
        "mode": Text("{first} and {second} need different kinds of vehicle.", **pair),
        "fleet_not_allowed": Text(
            "The bus of block {block} may not run {job}.", block=block, job=first
        ),
        "duty_length": Text(
            "Block {block} lasts {minutes} min; the limit is {limit}.",
            block=block,
            minutes=amount("seconds", 60),
            limit=amount("limit", 60),
        ),
        "distance": Text(
            "Block {block} runs {km} km; its bus's range is {limit}.",
            block=block,
            km=amount("km"),
            limit=amount("limit"),
        ),
        "absent": Text(
            "Bus {bus} is not available from {start} to {end}.",
            bus=bus,
            start=clock(violation.amounts.get("start", 0)),
            end=clock(violation.amounts.get("end", 0)),
        ),
    }[violation.rule]
