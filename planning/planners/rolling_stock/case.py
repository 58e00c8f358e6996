"""From input tables to the solver's problem, and the ids that it leaves out."""

import math
from collections import Counter as Tally
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from planning.planners.inputs import Inputs
from planning.planners.rolling_stock.horizon import Horizon
from planning.planners.rolling_stock.validation import faults_in, warnings_on
from planning.planners.rolling_stock.visits import Visit, visits_asked
from sheets.faults import BadInput, Fault
from sheets.tables import Row
from sheets.text import Text
from solvers.rolling_stock.problem import (
    DAY,
    MOST_RULES,
    Ahead,
    Counter,
    Move,
    Problem,
    Request,
    Routing,
    Rule,
    Slot,
    Task,
    Trainset,
)

FOREVER = 10**12
UNKNOWN_DAY = -(10**6)  # Of a last inspection, which only a rule with no limit in days may lack.


@dataclass(frozen=True)
class Case:
    inputs: Inputs
    horizon: Horizon
    problem: Problem
    place_ids: Sequence[str]
    routings: Sequence[Row]
    slots: Sequence[Row]
    rules: Sequence[Row]  # The table's, then a copy for each request that not every slot meets.
    warnings: Sequence[Text]

    @cached_property
    def trainset_ids(self) -> list[str]:
        return self.inputs["trainsets"].values("trainset_id")

    @cached_property
    def trainset_index(self) -> dict[str, int]:
        return _numbered(self.trainset_ids)

    @cached_property
    def routing_index(self) -> dict[str, int]:
        return _numbered(row["routing_id"] for row in self.routings)

    @cached_property
    def slot_index(self) -> dict[str, int]:
        return _numbered(row["slot_id"] for row in self.slots)

    @cached_property
    def place_names(self) -> list[str]:
        names = {row["place_id"]: row["name"] for row in self.inputs["places"]}
        return [names.get(place) or place for place in self.place_ids]

    def rules_of(self, unit: int) -> list[int]:
        """The trainset's rules, without the copies."""
        own = range(len(self.inputs["maintenance_rules"]))
        return [rule for rule in own if rule in self.problem.trainsets[unit].counters]

    def task(self, unit: int, row: Row) -> Task | None:
        """What a row of `tasks` names, if the inputs know it."""
        if row["kind"] == "routing":
            number = self.routing_index.get(row["task_id"])
            return None if number is None else Task(number)
        slot = self.slot_index.get(row["task_id"])
        named = [
            rule for rule in self.rules_of(unit) if self.rules[rule]["rule_id"] == row["rule_id"]
        ]
        if slot is None or not named:
            return None
        booked = (
            request.rule
            for request in reversed(self.problem.requests)  # Later work meets earlier requests too.
            if request.trainset == unit
            and self.rules[request.rule]["rule_id"] == row["rule_id"]
            and request.rule in self.problem.slots[slot].rules
        )
        return Task(slot, next(booked, named[0]))


def metres(km: float) -> int:
    return round(km * 1000)


def roster_case(inputs: Inputs) -> Case:
    """Without what `steer` adds. Raises BadInput."""
    horizon = Horizon.of(inputs)
    if horizon is None:
        raise BadInput(Fault(Text("There is no routing to plan."), "routings"))
    if faults := list(faults_in(inputs, horizon.first, horizon.last)):
        raise BadInput(faults)
    return _Builder(inputs, horizon).case()


class _Builder:
    def __init__(self, inputs: Inputs, horizon: Horizon) -> None:
        self.inputs, self.horizon = inputs, horizon
        self.turn = math.ceil(round(inputs.settings["min_turn_minutes"] * 60, 6))
        named = [
            *inputs["trainsets"].values("place_id"),
            *inputs["routings"].values("from_place"),
            *inputs["routings"].values("to_place"),
            *inputs["workshop_slots"].values("place_id"),
        ]
        self.places = _numbered(named)
        typed = ("trainsets", "routings", "maintenance_rules")
        self.types = _numbered(
            kind for table in typed for kind in inputs[table].values("trainset_type")
        )
        self.units = _numbered(inputs["trainsets"].values("trainset_id"))
        self.rules = list(inputs["maintenance_rules"])
        self.rule_index = {
            (row["trainset_type"], row["rule_id"]): n for n, row in enumerate(self.rules)
        }

    def case(self) -> Case:
        inputs, horizon = self.inputs, self.horizon
        requests = self._requests()
        routings = horizon.within(inputs["routings"])
        slots = horizon.slots(inputs["workshop_slots"], routings)
        borrowed = {row["slot_id"] for row in slots if row["date"] > horizon.last}
        days = self._days_ahead()
        state = {(row["trainset_id"], row["rule_id"]): row for row in inputs["maintenance_state"]}
        problem = Problem(
            len(self.places),
            [self._rule(row) for row in self.rules],
            [self._trainset(row, state) for row in inputs["trainsets"]],
            [self._routing(row) for row in routings],
            [self._slot(row) for row in slots],
            self.turn,
            self._moves(),
            requests,
        )
        ahead = Ahead(
            [self._routing(row) for row in horizon.ahead(inputs["routings"].rows, days)],
            [
                self._slot(row)
                for row in horizon.ahead(inputs["workshop_slots"].rows, days)
                if row["slot_id"] not in borrowed
            ],
            goes_on=days > 1,
        )
        problem = replace(problem, ahead=ahead)
        warnings = list(warnings_on(inputs))
        if early := sum(day < horizon.first for day in inputs["routings"].values("date")):
            warnings.append(
                Text("Routings before the first day are left out: {count}.", count=early)
            )
        if early := sum(day < horizon.first for day in inputs["workshop_slots"].values("date")):
            warnings.append(
                Text("Slots from before the counters were read are left out: {count}.", count=early)
            )
        return Case(
            inputs, horizon, problem, list(self.places), routings, slots, self.rules, warnings
        )

    def _days_ahead(self) -> int:
        settings = self.inputs.settings
        if settings["method"] == "paper":
            return 0
        if settings["look_ahead_days"] is not None:
            return int(settings["look_ahead_days"])
        # A long plan that names no later days pays for the day after it, and for no guess beyond.
        return 1 if len(self.horizon.days) >= 21 and not settings["last_day"] else 3

    def _requests(self) -> list[Request]:
        requests = []
        for (trainset_id, rule_id), visits in visits_asked(self.inputs, self.horizon).items():
            unit = self.units[trainset_id]
            real = self.rule_index[self.inputs["trainsets"].rows[unit]["trainset_type"], rule_id]
            copies: list[int] = []
            for visit in visits:
                if is_held := bool(visit.slot) or visit.since > 0:
                    copies.append(self._copy_rule(real, visit, copies))
                requests.append(Request(unit, copies[-1] if is_held else real, visit.day))
        if max(Tally(row["trainset_type"] for row in self.rules).values(), default=0) > MOST_RULES:
            problem = Text("A type may have {count} rules and open requests.", count=MOST_RULES)
            raise BadInput(Fault(problem, "maintenance_rules"))
        return requests

    def _copy_rule(self, real: int, visit: Visit, earlier: Sequence[int]) -> int:
        """A rule of its own, which only the right slots offer, holds the work to those."""
        row, booked = self.rules[real], visit.slot["slot_id"] if visit.slot else None
        own = {
            "max_km": None,
            "max_days": None,
            "includes": (row["rule_id"], *(row["includes"] or ())),
            "booked": booked,
            "since": visit.since,
            "meets": [copy for copy in earlier if not (booked and self.rules[copy]["booked"])],
        }
        self.rules.append(row | own)
        return len(self.rules) - 1

    def _rule(self, row: Row) -> Rule:
        kind = row["trainset_type"]
        includes = frozenset(self.rule_index[kind, included] for included in row["includes"] or ())
        includes |= frozenset(row.get("meets", ()))
        limit = None if row["max_km"] is None else metres(row["max_km"])
        return Rule(self.types[kind], limit, row["max_days"], row["cost"], includes)

    def _trainset(self, row: Row, state: dict[tuple[str, str], Row]) -> Trainset:
        horizon, counters = self.horizon, {}
        for number, rule in enumerate(self.rules):
            if rule["trainset_type"] == row["trainset_type"]:
                read = state.get((row["trainset_id"], rule["rule_id"]), {})
                done = horizon.day(read["last_done"]) if read.get("last_done") else UNKNOWN_DAY
                counters[number] = Counter(metres(read.get("km_since") or 0), done)
        absences = [
            (horizon.second(it["starts"]), horizon.second(it["ends"]) if it["ends"] else FOREVER)
            for it in self.inputs["absences"]
            if it["vehicle_id"] == row["trainset_id"]
        ]
        if row["busy_until"]:
            absences.append((-DAY, horizon.second(row["busy_until"]) + self.turn))
        spans = tuple(sorted(span for span in absences if span[1] > 0))
        return Trainset(
            self.types[row["trainset_type"]], self.places[row["place_id"]], counters, spans
        )

    def _routing(self, row: Row) -> Routing:
        day = self.horizon.day(row["date"])
        return Routing(
            self.types[row["trainset_type"]],
            day,
            day * DAY + row["departure"],
            day * DAY + row["arrival"],
            self.places[row["from_place"]],
            self.places[row["to_place"]],
            metres(row["km"]),
            row["kind"] == "standby",
        )

    def _slot(self, row: Row) -> Slot:
        day = self.horizon.day(row["date"])
        start, end = day * DAY + row["start"], day * DAY + row["end"]
        offered = tuple(
            number
            for number, rule in enumerate(self.rules)
            if rule["rule_id"] in row["rules"]
            and rule.get("booked") in (None, row["slot_id"])
            and rule.get("since", 0) <= start
        )
        return Slot(self.places[row["place_id"]], day, start, end, offered, row["capacity"])

    def _moves(self) -> dict[tuple[int, int], Move]:
        price = self.inputs.settings["empty_cost_per_minute"]
        return {
            (self.places[row["from_place"]], self.places[row["to_place"]]): Move(
                math.ceil(round(row["minutes"] * 60, 6)),
                metres(row["km"] or 0),
                round(row["minutes"] * price, 6),
            )
            for row in self.inputs["travel_times"]
            if row["from_place"] != row["to_place"]
            and {row["from_place"], row["to_place"]} <= self.places.keys()
        }


def _numbered(ids: Iterable[str]) -> dict[str, int]:
    return {name: number for number, name in enumerate(dict.fromkeys(ids))}
