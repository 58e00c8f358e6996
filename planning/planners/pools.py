"""The `buses` table as pools of buses that can stand in for one another."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace

from sheets.faults import BadInput, Fault
from sheets.tables import Sheet
from sheets.text import Text
from solvers.chaining.problem import Fleet


@dataclass(frozen=True)
class Pool:
    """One of a solver's fleets, with its names."""

    depot: str = ""  # Blank for none.
    bus_type: str = ""
    seats: int | None = None
    rental_cost: float | None = None
    absences: tuple[tuple[int, int], ...] = ()
    bus_ids: tuple[str, ...] = ()
    unnumbered: int | None = None  # How many more there are. None is no limit.

    @property
    def count(self) -> int | None:
        """None is no limit."""
        return None if self.unnumbered is None else self.unnumbered + len(self.bus_ids)

    @property
    def described(self) -> tuple[str | Text, ...]:
        """As a Duty has it."""
        hired = () if self.rental_cost is None else (Text("Hired"),)
        return (self.depot, self.bus_type, *hired) if self.depot else ()

    def fleet(self, place_index: dict[str, int], max_km: float = math.inf) -> Fleet:
        """As the solver of blocks and charter takes it."""
        return Fleet(
            depot=place_index[self.depot] if self.depot else None,
            count=self.count,
            rental_cost=self.rental_cost or 0,
            max_km=max_km,
            absences=self.absences,
        )


def read_pools(buses: Sheet, absences: Sheet) -> tuple[Pool, ...]:
    """Raises BadInput."""
    if faults := _faults(buses, absences):
        raise BadInput(faults)
    away: dict[str, set[tuple[int, int]]] = defaultdict(set)
    for row in absences:
        if row["start"] < row["end"]:
            away[row["bus_id"]].add((row["start"], row["end"]))
    pools: dict[Pool, Pool] = {}
    for row in buses:
        spans = tuple(sorted(away.get(row["bus_id"], ())))
        kind = Pool(row["depot"], row["bus_type"], row["seats"], row["rental_cost"], spans, (), 0)
        pool = pools.get(kind, kind)
        if row["bus_id"]:
            pools[kind] = replace(pool, bus_ids=(*pool.bus_ids, row["bus_id"]))
        elif pool.unnumbered is None or row["count"] is None:
            pools[kind] = replace(pool, unnumbered=None)
        else:
            pools[kind] = replace(pool, unnumbered=pool.unnumbered + row["count"])
    return tuple(pools.values())


def _faults(buses: Sheet, absences: Sheet) -> list[Fault]:
    faults, numbered = [], set()
    for index, row in enumerate(buses):
        if not (bus := row["bus_id"]):
            continue
        if bus in numbered:
            faults.append(buses.fault(index, "bus_id", Text("This bus is listed twice."), bus))
        if row["count"] not in (None, 1):
            problem = Text("A row with a bus number is one bus. Leave its count blank.")
            faults.append(buses.fault(index, "count", problem, str(row["count"])))
        numbered.add(bus)
    problem = Text("No row of the buses table has this bus number.")
    return faults + [
        absences.fault(index, "bus_id", problem, bus)
        for index, bus in enumerate(absences.values("bus_id"))
        if bus not in numbered
    ]
