"""The whole problem as an integer multicommodity flow on a time-space network, for CP-SAT.

Each trainset is one unit of flow through the places' time lines, and carries its counters along. It
settles small fleets, and is no use on large ones.
"""

import math
from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from solvers.control import Stop
from solvers.rolling_stock.network import ALLOWED, BARRED, EARLIER, NEVER, Need, Network
from solvers.rolling_stock.ranking import Rosters

COST_SCALE = 10**7
MOST_EXACT = 2**53  # CP-SAT compares its objective with its bound as floats.
total = cp_model.LinearExpr.sum


@dataclass(frozen=True)
class Settled:
    rosters: Rosters | None = None
    proven: bool = False


class DirectModel:
    def __init__(self, network: Network, stop: Stop) -> None:
        self.network, self.net, self.stop = network, network.arrays, stop
        self.model = cp_model.CpModel()
        self.nodes = [
            dict(zip(self.net.nodes.dtype.names or (), row, strict=True))
            for row in self.net.nodes.tolist()
        ]
        self.takes: list[dict[int, Any]] = []
        self.costs: list[tuple[float, Any]] = []  # Prices, each with its Boolean.
        self.owed: list[Any] = []
        for unit in range(len(self.net.units)):
            if not stop.due():
                self._add_trainset(unit)

    def solve(self, hint: Rosters | None = None, seed: int = 0, workers: int = 1) -> Settled:
        if self.stop.due():
            return Settled()
        found = Settled(hint)
        cost, is_exact = self._cost()
        for aim in (self._shortfall(), cost):
            self.model.clear_hints()
            for takes, roster in zip(self.takes, found.rosters or (), strict=False):
                for node, taken in takes.items():
                    self.model.add_hint(taken, node in roster)
            self.model.minimize(aim)
            solver = cp_model.CpSolver()
            solver.parameters.num_workers, solver.parameters.random_seed = workers, seed
            solver.parameters.catch_sigint_signal = False
            with self.stop.interrupting(solver.stop_search):
                status = solver.solve(self.model)
            if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
                return Settled(found.rosters)
            rosters = [
                [n for n, taken in takes.items() if solver.value(taken)] for takes in self.takes
            ]
            found = Settled(rosters, status == cp_model.OPTIMAL)
            if not found.proven:
                break
            self.model.add(aim <= solver.value(aim))
        return Settled(found.rosters, found.proven and is_exact)

    def _cost(self) -> tuple[Any, bool]:
        """In whole numbers, and whether those are exact. Prices too far apart are rounded."""
        wholes = [round(price * COST_SCALE) for price, _ in self.costs]
        exact = math.gcd(*wholes) or 1
        unit = max(exact, -(-sum(wholes) // MOST_EXACT))
        paid = [variable for _, variable in self.costs]
        return cp_model.LinearExpr.weighted_sum(paid, [it // unit for it in wholes]), unit == exact

    def _shortfall(self) -> Any:
        """Adds the rows that trainsets share, and returns the aims before cost as one number."""
        takers: dict[int, list[Any]] = defaultdict(list)
        users: dict[int, list[Any]] = defaultdict(list)
        for takes in self.takes:
            for node, taken in takes.items():
                slot = self.nodes[node]["slot"]
                (takers[node] if slot < 0 else users[slot]).append(taken)
        for slot, inspections in users.items():
            self.model.add(total(inspections) <= int(self.net.capacity[slot]))
        short: dict[int, list[Any]] = {need: [] for need in Need}
        for node, need in enumerate(self.network.needs.tolist()):
            short[need].append(self.model.new_bool_var(""))
            self.model.add_exactly_one([*takers[node], short[need][-1]])
        terms, weight = [], 1
        ranked = (
            short[Need.AHEAD],
            self.owed,
            *(short[need] for need in reversed(range(Need.AHEAD))),
        )
        for aim in ranked:
            terms.append(weight * total(aim))
            weight *= len(aim) + 1
        return total(terms)

    def _add_trainset(self, unit: int) -> None:
        model, status, keep = self.model, self.net.status[unit], self.network.problem.keep
        order = sorted(
            np.flatnonzero(status != BARRED).tolist(), key=lambda n: self.nodes[n]["start"]
        )
        takes = {node: model.new_bool_var("") for node in order}
        self.takes.append(takes)
        self.costs += [(self.nodes[node]["cost"], taken) for node, taken in takes.items()]
        moved = self._add_flow(unit, takes)
        for column in range(self.net.limits.shape[1]):
            self._add_distance(unit, column, takes, moved)
            self._add_days(unit, column, takes)
        if keep.roster_price or keep.task_price:
            changed = model.new_bool_var("")
            new = [taken for node, taken in takes.items() if status[node] == ALLOWED]
            kept = [taken for node, taken in takes.items() if status[node] == EARLIER]
            differences = total(new) + int(self.net.units[unit]["kept"]) - total(kept)
            model.add(differences == 0).only_enforce_if(~changed)
            self.costs += [(keep.roster_price, changed), *((keep.task_price, it) for it in new)]

    def _add_flow(self, unit: int, takes: dict[int, Any]) -> dict[int, Any]:
        """Returns the metres moved empty after each node, and at the start (-1)."""
        model, net, nodes = self.model, self.net, self.nodes
        lines = defaultdict(list)
        for node in takes:
            lines[nodes[node]["origin"]].append(node)
        arriving, moved = defaultdict(list), {}
        for node, taken in ((-1, 1), *takes.items()):
            here, free = net.units[unit][["place", "free"]].tolist()
            leaves = free
            if node >= 0:
                here, free = nodes[node]["destination"], nodes[node]["free"]
                leaves = free - net.turn
            onward, metres_moved = [], []
            for place, line in lines.items():
                seconds, metres, cost = net.moves[here, place].tolist()
                sets_off = leaves
                for start, end in net.absences[unit].tolist() if place != here else ():
                    sets_off = max(sets_off, end) if start < sets_off + seconds else sets_off
                at = bisect_left(
                    line, max(free, sets_off) + seconds, key=lambda n: nodes[n]["start"]
                )
                if seconds >= 0 and at < len(line):
                    onward.append(goes := model.new_bool_var(""))
                    arriving[line[at]].append(goes)
                    if place != here:
                        metres_moved.append(metres * goes)
                        self.costs.append((cost, goes))
            model.add(total(onward) <= taken)
            moved[node] = total(metres_moved)
        for line in lines.values():
            waiting: Any = 0
            for node in line:
                stays = model.new_bool_var("")
                model.add(waiting + total(arriving[node]) == takes[node] + stays)
                waiting = stays
            model.add(waiting == 0)
        return moved

    def _add_distance(
        self, unit: int, column: int, takes: dict[int, Any], moved: dict[int, Any]
    ) -> None:
        net, model = self.net, self.model
        limit = int(net.limits[net.units[unit]["type"], column]["metres"])
        if limit == NEVER:
            return
        metres = int(net.counters[unit, column]["metres"])
        most = max(limit, metres) + int(net.moves["metres"].max()) * (len(takes) + 1)
        since = metres + moved[-1]
        for node, taken in takes.items():
            task, after = self.nodes[node], model.new_int_var(0, most, "")
            if task["resets"] >> column & 1:
                model.add(after >= since).only_enforce_if(~taken)
            else:
                model.add(after >= since + task["metres"] * taken)
            if task["slot"] < 0:
                model.add(after <= limit).only_enforce_if(taken)
            since = after + moved[node]

    def _add_days(self, unit: int, column: int, takes: dict[int, Any]) -> None:
        net, model = self.net, self.model
        days = int(net.limits[net.units[unit]["type"], column]["days"])
        _, first_due, owed_by = net.counters[unit, column].tolist()
        resets = [node for node in takes if self.nodes[node]["resets"] >> column & 1]
        if net.units[unit]["owes"] >> column & 1:
            self.owed.append(model.new_bool_var(""))
            in_time = [takes[node] for node in resets if self.nodes[node]["day"] <= owed_by]
            model.add_bool_or([self.owed[-1], *in_time])
        if first_due == days == NEVER:
            return
        last = max((self.nodes[node]["day"] for node in takes), default=0)
        due: Any = model.new_constant(max(-1, min(first_due, last)))
        for node, taken in takes.items():
            if self.nodes[node]["slot"] < 0:
                model.add(due >= self.nodes[node]["day"]).only_enforce_if(taken)
            elif self.nodes[node]["resets"] >> column & 1:
                before, due = due, model.new_int_var(-1, last, "")
                model.add(due == before).only_enforce_if(~taken)
                model.add(due == min(last, self.nodes[node]["day"] + days)).only_enforce_if(taken)
