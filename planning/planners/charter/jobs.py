"""The `requests` table as one day's jobs. A job is a stint, for one bus's share of the group."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from planning.planners.chaining.case import at_least
from planning.planners.charter.groups import Size, buses_beside, evenly, filling
from planning.planners.charter.stints import Stint, stints_of
from planning.planners.charter.tables import MOST_PASSENGERS
from planning.planners.charter.terms import DAY, YEARS, Terms, read_terms, shared_cells
from planning.planners.inputs import SETTINGS, Inputs
from planning.planners.pools import Pool
from sheets.faults import BadInput, Fault
from sheets.tables import Row, Sheet
from sheets.text import Text

NOT_PLANNED = ("declined", "cancelled")


@dataclass(frozen=True)
class Order:
    request_id: str
    customer: str
    terms: Terms
    row: int  # The index of its first.


@dataclass(frozen=True)
class Job:
    job_id: str
    order: Order
    stint: Stint
    passengers: int
    held: Row | None = None  # The bus that its tour has on other days.
    is_guess: bool = False  # Whether its group could have been shared out in a better way.


def read_orders(requests: Sheet) -> list[Order]:
    """Raises BadInput."""
    indexes = defaultdict(list)
    for index, row in enumerate(requests):
        indexes[row["request_id"]].append(index)
    orders, faults = [], []
    for request_id, own in indexes.items():
        own.sort(key=lambda index: requests.rows[index]["leg"])
        rows = [requests.rows[index] for index in own]
        terms, flaws = read_terms(rows)
        faults += [requests.fault(own[leg or 0], column, problem) for leg, column, problem in flaws]
        if (cells := shared_cells(rows))["status"] not in NOT_PLANNED:
            orders.append(Order(request_id, cells["customer"] or "", terms, own[0]))
    if faults:
        raise BadInput(faults)
    return orders


def planned_day(inputs: Inputs, orders: Sequence[Order]) -> date | None:
    """The day chosen, or else the only one that the requests name. Raises BadInput."""
    if chosen := inputs.settings["date"]:
        if chosen.year not in YEARS:
            raise BadInput(Fault(Text("Check the year."), SETTINGS.name, column="date"))
        return chosen
    days = _working_days(inputs, orders)
    if len(days) > 1:
        raise BadInput(_pick_a_day(Text("The requests are for several days."), days))
    return days[0] if days else None


def day_jobs(
    inputs: Inputs, orders: Sequence[Order], day: date | None, pools: Sequence[Pool]
) -> list[Job]:
    """A request with no date runs on whichever day is planned. Raises BadInput."""
    held: dict[str, list[Row]] = defaultdict(list)
    for row in inputs["held_buses"]:
        held[row["request_id"]].append(row)
    barred = {(row["request_id"], row["bus_id"]) for row in inputs["barred_buses"]}
    jobs: dict[str, Job] = {}
    split: list[tuple[Stint, list[Size]]] = []  # Earlier requests choose first.
    for order in orders:
        for name, stint in _stints_on(inputs, order, day):
            shares, left = _held_shares(order.terms.passengers, held[order.request_id])
            free, is_guess = _free_buses(order, stint, pools, barred), False
            if left and order.terms.buses:
                rest = evenly(left, min(left, max(1, order.terms.buses - len(shares))))
            elif inputs.settings["split_groups"] and all(left > size.seats for size in free):
                is_guess = len({size.seats for size in free}) > 1
                wanted = Counter(
                    size for other, buses in split if other.overlaps(stint.span) for size in buses
                )
                split.append((stint, buses_beside(left, free, wanted)))
                rest = filling(left, split[-1][1])
            else:
                rest = filling(left, ())
            shares += [(passengers, None) for passengers in rest]
            for part, (passengers, bus) in enumerate(shares, 1):
                job_id = f"{name}#{part}" if len(shares) > 1 else name
                if job_id in jobs:
                    problem = Text("A part of another request has this name. Choose another id.")
                    raise BadInput(
                        inputs["requests"].fault(order.row, "request_id", problem, job_id)
                    )
                jobs[job_id] = Job(job_id, order, stint, passengers, bus, is_guess)
    if not jobs and (days := _working_days(inputs, orders)) and day not in _dates(orders):
        raise BadInput(_pick_a_day(Text("No request is for this day."), days))
    return list(jobs.values())


def still_out(inputs: Inputs, orders: Sequence[Order], day: date | None) -> list[str]:
    """The jobs of the day before that end in this one."""
    return [
        name
        for order in orders
        if day and order.terms.starts
        for name, stint in _stints_on(inputs, order, day - timedelta(1))
        if stint.arrival > DAY and not stint.held_on
    ]


def is_away(pool: Pool, span: tuple[int, int]) -> bool:
    return any(start < span[1] and span[0] < end for start, end in pool.absences)


def _dates(orders: Sequence[Order]) -> set[date]:
    return {day for order in orders for day in order.terms.days}


def _working_days(inputs: Inputs, orders: Sequence[Order]) -> list[date]:
    free_stop = at_least(inputs.settings["free_stop_minutes"])
    return sorted(
        {
            start + timedelta(stint.offset)
            for order in orders
            for stint in stints_of(order.terms, free_stop)
            for start in order.terms.starts
        }
    )


def _pick_a_day(why: Text, days: Sequence[date]) -> Fault:
    problem = Text(
        "{why} Choose a date that has some, from {first} to {last}.",
        why=why,
        first=days[0].isoformat(),
        last=days[-1].isoformat(),
    )
    return Fault(problem, SETTINGS.name, column="date")


def _stints_on(inputs: Inputs, order: Order, day: date | None) -> Iterator[tuple[str, Stint]]:
    stints = stints_of(order.terms, at_least(inputs.settings["free_stop_minutes"]))
    for stint in stints:
        if day and order.terms.starts and day - timedelta(stint.offset) not in order.terms.starts:
            continue
        part = f"day{stint.offset + 1}" if stint.on_tour else min(stint.legs)
        yield f"{order.request_id}/{part}" if len(stints) > 1 else order.request_id, stint


def _held_shares(passengers: int, held: Sequence[Row]) -> tuple[list[tuple[int, Row | None]], int]:
    """Those that a tour's other days fix, and how many passengers they leave."""
    shares: list[tuple[int, Row | None]] = []
    for row in held:
        if passengers:
            shares.append((min(passengers, row["passengers"]), row))
            passengers -= shares[-1][0]
    return shares, passengers


def _free_buses(
    order: Order, stint: Stint, pools: Sequence[Pool], barred: set[tuple[str, str]]
) -> Counter[Size]:
    """The suitable ones that are not away. Other work that they may get is not known yet."""
    free: Counter[Size] = Counter()
    for pool in pools:
        suits = pool.bus_type in (order.terms.bus_type or [pool.bus_type])
        if suits and pool.seats and not is_away(pool, stint.span):
            numbered = sum((order.request_id, bus) not in barred for bus in pool.bus_ids)
            others = MOST_PASSENGERS if pool.unnumbered is None else pool.unnumbered
            free[Size(pool.seats, pool.rental_cost is not None)] += numbered + others
    return +free
