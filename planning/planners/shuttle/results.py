"""A plan with its buses named, into and out of the `visits` table."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, count

from planning.planners.interface import BrokenRule
from planning.planners.shuttle.case import Case
from planning.planners.shuttle.tables import LEFT_BEHIND, VISITS
from sheets.tables import Book, Row, Sheet
from sheets.text import Text
from solvers.shuttle.check import Replay, check
from solvers.shuttle.problem import NEVER, Bus, Call, Counts, Plan


@dataclass(frozen=True, eq=False)
class Roster:
    case: Case
    plan: Plan
    names: tuple[str, ...]  # By bus.
    unread: tuple[BrokenRule, ...] = field(default=())  # Rows that make no sense, and are left out.

    @cached_property
    def replay(self) -> Replay:
        return check(self.case.problem, self.plan)

    @cached_property
    def call_ids(self) -> dict[tuple[int, int], str]:
        """Of the calls at stops, by bus and position."""
        made, ids = Counter[str](), {}
        for _, number, position in sorted(
            (call.departure, number, position)
            for number, bus in enumerate(self.plan)
            for position, call in enumerate(bus.calls)
            if call.boarded
        ):
            call = self.plan[number].calls[position]
            queue = self.case.call_id(call.place, call.boarded[0][0], 0)
            ids[number, position] = self.case.call_id(call.place, call.boarded[0][0], made[queue])
            made[queue] += 1
        return ids


def name_buses(case: Case, plan: Plan, names: Mapping[int, str] | None = None) -> Roster:
    """`names` are those that some of the buses have already, by their place in the plan."""
    names = dict(names or {})
    buses = list(plan)
    unnamed = [n for n in range(len(plan)) if n not in names]
    unnamed.sort(key=lambda n: (plan[n].calls[0].arrival, plan[n].calls[0].place))
    for number in unnamed:
        buses[number] = _on_cheapest(case, buses[number], Counter(bus.fleet for bus in buses))
    for number in unnamed:
        names[number] = free_name(case, buses[number].fleet, set(names.values()))
    order = sorted(names, key=lambda n: (buses[n].fleet, len(names[n]), names[n]))
    return Roster(case, tuple(buses[n] for n in order), tuple(names[n] for n in order))


def free_name(case: Case, fleet: int, in_use: set[str]) -> str:
    pool = case.pools[fleet]
    numbered = {bus_id for each in case.pools for bus_id in each.bus_ids}
    made_up = (name for n in count(1) if (name := f"{pool.bus_type}-{n}") not in numbered)
    return next(name for names in (pool.bus_ids, made_up) for name in names if name not in in_use)


def _on_cheapest(case: Case, bus: Bus, used: Counter[int]) -> Bus:
    """Hire is no aim of the search. But no bus is hired while one that would do stands idle."""
    problem, own = case.problem, case.problem.fleets[bus.fleet]
    first, last = bus.calls[0], bus.calls[-1]
    sets_out = first.arrival - problem.travel[own.depot, first.place]
    back = min(NEVER, last.departure + problem.travel[last.place, own.depot])
    peak = max(accumulate(_total(call.boarded) - _total(call.alighted) for call in bus.calls))
    must_stay_full = problem.partial_boarding and peak == own.seats
    able = [
        index
        for index, fleet in enumerate(problem.fleets)
        if (fleet.count is None or used[index] < fleet.count)
        and (fleet.seats == peak if must_stay_full else fleet.seats >= peak)
        and fleet.depot == own.depot
        and fleet.free_from <= sets_out
        and back <= fleet.back_by
    ]

    def price(index: int) -> tuple[bool, float, int]:
        pool = case.pools[index]
        return index >= case.pools_at_hand, pool.rental_cost or 0, index != bus.fleet

    return replace(bus, fleet=min([bus.fleet, *able], key=price))


def _total(counts: Counts) -> int:
    return sum(students for _, students in counts)


def result_tables(roster: Roster) -> Book:
    case = roster.case
    left = [
        LEFT_BEHIND.row(
            place_id=case.place_id((group := case.problem.groups[index]).place),
            time=group.time,
            school=case.school_id(group.school),
            students=students,
        )
        for index, students in sorted(roster.replay.left.items())
    ]
    return {
        VISITS.name: Sheet(VISITS, list(_rows(roster))),
        LEFT_BEHIND.name: Sheet(LEFT_BEHIND, left),
    }


def _rows(roster: Roster) -> Iterator[Row]:
    case = roster.case
    for name, bus in zip(roster.names, roster.plan, strict=True):
        pool = case.pools[bus.fleet]
        for sequence, call in enumerate(bus.calls, 1):
            boarded, alighted = dict(call.boarded), dict(call.alighted)
            for school in boarded | alighted:
                yield VISITS.row(
                    bus_id=name,
                    bus_type=pool.bus_type,
                    sequence=sequence,
                    place_id=case.place_id(call.place),
                    arrival=call.arrival,
                    departure=call.departure,
                    school=case.school_id(school),
                    boarded=boarded.get(school, 0),
                    alighted=alighted.get(school, 0),
                    depot=pool.depot,
                    seats=pool.seats,
                    rental_cost=pool.rental_cost,
                    beyond_fleet=bus.fleet >= case.pools_at_hand or None,
                )


def read_visits(case: Case, visits: Sheet) -> Roster:
    calls: defaultdict[str, defaultdict[int, list[Row]]] = defaultdict(lambda: defaultdict(list))
    unread, first_rows = [], dict[str, Row]()
    for row in visits:
        name = row["bus_id"]
        if row["place_id"] in case.place_index and row["school"] in case.school_index:
            calls[name][row["sequence"]].append(row)
            first_rows.setdefault(name, row)
        else:
            message = Text(
                "Bus {bus} has a call at {place} for {school}, which the inputs do not have.",
                bus=name,
                place=row["place_id"],
                school=row["school"],
            )
            unread.append(BrokenRule("unknown_place", message, vehicle=name))
    buses: dict[str, Bus] = {}
    for name, by_sequence in calls.items():
        if (fleet := _fleet_of(case, first_rows[name])) is None:
            message = Text("Bus {bus} is not in the buses table.", bus=name)
            unread.append(BrokenRule("unknown_bus", message, vehicle=name))
            continue
        for sequence, rows in by_sequence.items():
            if len({(row["place_id"], row["arrival"], row["departure"]) for row in rows}) > 1:
                message = Text(
                    "The rows of call {call} of bus {bus} differ in place or time.",
                    call=sequence,
                    bus=name,
                )
                unread.append(BrokenRule("call_differs", message, vehicle=name))
        buses[name] = Bus(
            fleet, tuple(_call(case, rows) for _, rows in sorted(by_sequence.items()))
        )
    return Roster(case, tuple(buses.values()), tuple(buses), tuple(unread))


def _fleet_of(case: Case, row: Row) -> int | None:
    for index, pool in enumerate(case.pools):
        if row["bus_id"] in pool.bus_ids:
            return index
    alike = [
        index
        for index, pool in enumerate(case.pools)
        if pool.unnumbered != 0
        and pool.bus_type == row["bus_type"]
        and row["depot"] in (None, pool.depot)
        and row["seats"] in (None, pool.seats)
        and (index >= case.pools_at_hand) == bool(row["beyond_fleet"])
    ]
    return min(alike, key=lambda i: case.pools[i].rental_cost != row["rental_cost"], default=None)


def _call(case: Case, rows: list[Row]) -> Call:
    def counts(column: str) -> Counts:
        by_school = Counter[int]()
        for row in rows:
            by_school[case.school_index[row["school"]]] += row[column]
        return tuple(sorted((+by_school).items()))

    place = case.place_index[rows[0]["place_id"]]
    return Call(
        place, rows[0]["arrival"], rows[0]["departure"], counts("boarded"), counts("alighted")
    )
