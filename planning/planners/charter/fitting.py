"""Fitting a change into a day's plan, quickly, and saying what it would take."""

from collections.abc import Sequence
from dataclasses import dataclass

from planning.moves import JobChange, job_changes
from planning.planners.charter.case import CharterCase
from planning.planners.charter.planner import PLANNER
from planning.planners.charter.tables import HELD_BUSES
from planning.planners.inputs import Inputs
from planning.planners.interface import Steering, Uncovered, Verdict
from sheets.tables import Book, Row, Sheet
from solvers.control import Stop


@dataclass(frozen=True)
class Draft:
    """A checked plan that is not stored."""

    case: CharterCase
    results: Book
    verdict: Verdict

    @classmethod
    def of(cls, case: CharterCase, results: Book) -> "Draft":
        return cls(case, results, PLANNER.check(case, results))


@dataclass(frozen=True)
class Placing:
    job_id: str
    passengers: int
    bus: Row  # Its row of the assignments.
    is_further: bool  # Whether the bus had no work before.


@dataclass(frozen=True)
class Option:
    """One way to take a request, and how it differs from the plan without it."""

    spares_hiring: bool  # Whether it moves jobs in order to hire less.
    placings: Sequence[Placing]
    uncovered: Sequence[Uncovered]  # Of the request, or of others that would lose their bus.
    moved: Sequence[JobChange]
    more_rental: float
    more_running: float

    @property
    def more_cost(self) -> float:
        return self.more_rental + self.more_running

    def held_buses(self, request_id: str) -> Sheet:
        """Ties a tour's other days to these buses."""
        names = ("depot", "bus_type", "bus_id", "seats", "rental_cost")
        rows = [
            HELD_BUSES.row(
                request_id=request_id, passengers=each.passengers, **{n: each.bus[n] for n in names}
            )
            for each in self.placings
        ]
        return Sheet(HELD_BUSES, rows)


def keeping_to(inputs: Inputs, earlier: Book, now: int | None, spare_hiring: bool) -> Inputs:
    """Inputs whose solve moves as few jobs as it can: at all, or at the least hire cost."""
    steered = PLANNER.steer(inputs, earlier, Steering(fixed_until=now, change_little=True))
    return steered.with_settings(hire_before_moving=not spare_hiring, method="best")


def drafted(inputs: Inputs, stop: Stop) -> Draft:
    case = PLANNER.prepare(inputs)
    return Draft.of(case, PLANNER.solve(case, stop).plan)


def options(
    without: Draft, inputs: Inputs, request_id: str, now: int | None, stop: Stop
) -> list[Option]:
    """The way that moves fewest jobs; and if that hires a bus, any way that hires less."""
    direct = keeping_to(inputs, without.results, now, spare_hiring=False)
    found = [_option(without, drafted(direct, stop), request_id, False)]
    if found[0].more_rental > 0:
        thrifty = drafted(keeping_to(inputs, without.results, now, spare_hiring=True), stop)
        other = _option(without, thrifty, request_id, True)
        if (
            len(other.uncovered) <= len(found[0].uncovered)
            and other.more_rental < found[0].more_rental
        ):
            found.append(other)
    return found


def _option(before: Draft, after: Draft, request_id: str, spares_hiring: bool) -> Option:
    def more(figure: str) -> float:
        return round(after.verdict.figures[figure] - before.verdict.figures[figure], 2)

    rows = {row["job_id"]: row for row in after.results["assignments"]}
    in_use = set(before.results["assignments"].values("block_id"))
    placings = [
        Placing(job.job_id, job.passengers, row, row["block_id"] not in in_use)
        for job in after.case.jobs
        if job.order.request_id == request_id and (row := rows.get(job.job_id))
    ]
    known = {left.job_id for left in before.verdict.uncovered}
    old, new = [PLANNER.duties(draft.case, draft.results) for draft in (before, after)]
    return Option(
        spares_hiring,
        placings,
        [left for left in after.verdict.uncovered if left.job_id not in known],
        [each for each in job_changes(old, new, named=True) if each.change == "moved"],
        more("rental_cost"),
        more("running_cost"),
    )
