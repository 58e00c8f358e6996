"""The checker: simulates each bus's day, link by link. Shares no logic with the searches."""

from collections import Counter
from dataclasses import dataclass, field, fields
from itertools import pairwise
from types import SimpleNamespace
from typing import NamedTuple

from solvers.chaining.problem import KM_TOLERANCE, NOBODY, Block, Fleet, Plan, Problem
from solvers.control import Violation
from solvers.travel import NO_WAY


class EmptyRun(NamedTuple):
    origin: int
    destination: int
    start: int
    end: int
    km: float
    estimated: bool


@dataclass
class Day:
    """What one block comes to. Times are seconds."""

    leaves: int = 0
    returns: int = 0
    km: float = 0
    waiting: int = 0
    route_changes: int = 0
    depot_stays: int = 0
    estimated_links: int = 0
    empty_runs: list[EmptyRun] = field(default_factory=list)

    @property
    def empty(self) -> int:
        return sum(run.end - run.start for run in self.empty_runs)


@dataclass(frozen=True)
class Audit:
    figures: dict[str, float]
    violations: list[Violation]  # `vehicle` is the block's place in the plan.
    uncovered: list[int]
    days: list[Day]  # By block.


def check(problem: Problem, plan: Plan) -> Audit:
    walk = _Walk(problem)
    days = [walk.day(index, block) for index, block in enumerate(plan)]
    runs = Counter(job for block in plan for job in block.jobs)
    violations = walk.violations
    violations += [Violation("repeated", (job,)) for job, times in runs.items() if times > 1]
    for fleet, used in Counter(block.fleet for block in plan).items():
        count = problem.fleets[fleet].count
        if count is not None and used > count:
            amounts = {"fleet": fleet, "used": used, "limit": count}
            violations.append(Violation("fleet_size", amounts=amounts))
    linked = {pair for block in plan for pair in pairwise(block.jobs)}
    for pair in enumerate(walk.jobs.follower):
        if pair[1] != NOBODY and pair not in linked and (pair[0] in runs or pair[1] in runs):
            violations.append(Violation("through_service", pair))
    uncovered = [job for job in range(len(problem.jobs)) if job not in runs]
    return Audit(_figures(problem, plan, days, len(uncovered)), violations, uncovered, days)


def _figures(problem: Problem, plan: Plan, days: list[Day], uncovered: int) -> dict[str, float]:
    tariff = problem.tariff
    waiting, empty = sum(day.waiting for day in days), sum(day.empty for day in days)
    changes = sum(day.route_changes for day in days)
    rentals = [problem.fleets[block.fleet].rental_cost for block in plan]
    return {
        "uncovered": uncovered,
        "rental_cost": round(sum(rentals), 4),
        "buses": len(plan),
        "running_cost": tariff.money(
            tariff.wait * waiting + tariff.empty * empty + tariff.route_change * changes
        ),
        "hired_buses": sum(rental > 0 for rental in rentals),
        "waiting_minutes": round(waiting / 60, 2),
        "empty_minutes": round(empty / 60, 2),
        "empty_km": round(sum(run.km for day in days for run in day.empty_runs), 1),
        "longest_duty_minutes": round(max((d.returns - d.leaves for d in days), default=0) / 60, 2),
        "route_changes": changes,
        "depot_stays": sum(day.depot_stays for day in days),
        "estimated_links": sum(day.estimated_links for day in days),
    }


class _Walk:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        # Lists, since reading an array one number at a time is slow.
        self.jobs = SimpleNamespace(
            **{c.name: getattr(problem.jobs, c.name).tolist() for c in fields(problem.jobs)}
        )
        self.violations: list[Violation] = []
        self.vehicle = 0

    def day(self, vehicle: int, block: Block) -> Day:
        self.vehicle = vehicle
        jobs, fleet = self.jobs, self.problem.fleets[block.fleet]
        first, last = block.jobs[0], block.jobs[-1]
        day = Day(jobs.departure[first], max(jobs.arrival[job] for job in block.jobs))
        if fleet.depot is not None:
            seconds = self._depot_run(fleet.depot, jobs.origin[first], first)
            day.leaves -= seconds
            self._drive(day, [(fleet.depot, jobs.origin[first], day.leaves, seconds)])
        for before, after in pairwise(block.jobs):
            self._link(day, fleet, before, after)
        if fleet.depot is not None:
            seconds = self._depot_run(jobs.destination[last], fleet.depot, last)
            self._drive(day, [(jobs.destination[last], fleet.depot, day.returns, seconds)])
            day.returns += seconds
        day.km += sum(jobs.km[job] for job in block.jobs)
        for job in block.jobs:
            if not self.problem.allowed[job, block.fleet]:
                self._break("fleet_not_allowed", job)
        self._judge_limits(day, fleet, first, last)
        return day

    def _judge_limits(self, day: Day, fleet: Fleet, first: int, last: int) -> None:
        longest = self.problem.rules.max_duty
        if longest is not None and day.returns - day.leaves > longest:
            self._break("duty_length", first, last, seconds=day.returns - day.leaves, limit=longest)
        if day.km > fleet.max_km + KM_TOLERANCE:
            self._break("distance", first, last, km=day.km, limit=fleet.max_km)
        for start, end in fleet.absences:
            if day.leaves < end and start < day.returns:
                self._break("absent", first, last, start=start, end=end)

    def _link(self, day: Day, fleet: Fleet, before: int, after: int) -> None:
        jobs, rules, tariff = self.jobs, self.problem.rules, self.problem.tariff
        here, there = jobs.destination[before], jobs.origin[after]
        arrives, departs = jobs.arrival[before], jobs.departure[after]
        gap, seconds = departs - arrives, self._seconds(here, there)
        if jobs.mode[before] != jobs.mode[after]:
            self._break("mode", before, after)
        if jobs.follower[before] == after and gap >= 0:
            self._drive(day, [(here, there, arrives, min(seconds, gap))])
            day.waiting += max(0, gap - seconds)
            return
        if jobs.route[before] != jobs.route[after]:
            day.route_changes += 1
            if not rules.interlining:
                self._break("interlining", before, after)
        needed = seconds + jobs.layover[before]
        too_far = rules.max_empty_run is not None and seconds > rules.max_empty_run
        if fleet.depot is not None and rules.min_depot_stay is not None:
            home, out = self._seconds(here, fleet.depot), self._seconds(fleet.depot, there)
            direct = tariff.empty * seconds + tariff.wait * (gap - seconds)
            has_time = jobs.layover[before] + home + rules.min_depot_stay + out <= gap
            if has_time and (too_far or needed > gap or tariff.empty * (home + out) < direct):
                day.depot_stays += 1
                legs = (here, fleet.depot, arrives, home), (fleet.depot, there, departs - out, out)
                self._drive(day, list(legs))
                return
        if gap < 0:
            self._break("overlap", before, after)
            seconds = 0
        elif seconds >= NO_WAY:
            self._break("no_way", before, after)
            seconds = 0
        elif needed > gap:
            self._break("late", before, after, needed=needed, gap=gap)
        elif too_far:
            self._break("empty_run", before, after, seconds=seconds, limit=rules.max_empty_run or 0)
        self._drive(day, [(here, there, arrives, seconds)])
        day.waiting += max(0, gap - seconds)

    def _drive(self, day: Day, legs: list[tuple[int, int, int, int]]) -> None:
        """One link of a block, each leg being from, to, start and seconds."""
        travel = self.problem.travel
        runs = [
            EmptyRun(
                a, b, start, start + seconds, travel.km.item(a, b), travel.estimated.item(a, b)
            )
            for a, b, start, seconds in legs
            if a != b or seconds or travel.km.item(a, b)
        ]
        day.empty_runs += runs
        day.km += sum(run.km for run in runs)
        day.estimated_links += any(run.estimated for run in runs)

    def _depot_run(self, origin: int, destination: int, job: int) -> int:
        seconds = self._seconds(origin, destination)
        if seconds < NO_WAY:
            return seconds
        self._break("no_way_to_depot", job)
        return 0

    def _seconds(self, origin: int, destination: int) -> int:
        return self.problem.travel.seconds.item(origin, destination)

    def _break(self, rule: str, *jobs: int, **amounts: float) -> None:
        self.violations.append(Violation(rule, tuple(dict.fromkeys(jobs)), self.vehicle, amounts))
