"""Which changes to the company's data bear on a version, for the desks' `relevant`.

Each function gives today's snapshot with the other changes undone, so that they do not show.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import timedelta

from django.utils import timezone

from planning.bookings import clock_time
from planning.contents import contents_of
from planning.desks import Work
from planning.models import Version
from planning.planners.duties import Duty
from sheets.tables import Book, Row, Sheet

GROUND = ("places", "travel_times")


def work_ahead(version: Version) -> Work:
    """Without the days that are over, or that another version has taken. Never without any."""
    work, company = Work.of(version), version.company
    days = version.days_served
    ahead = [day for day in days if day >= company.today()]
    if (yesterday := company.today() - timedelta(1)) in days:
        ends = max((end for _start, end in _spans(contents_of(version).duties)), default=0)
        ahead = [yesterday] * (clock_time(company, yesterday, ends) > timezone.now()) + ahead
    return replace(work, days=tuple(ahead or days))


def only_changes_to(then: Sheet, now: Sheet, matters: Callable[[Row], bool]) -> Sheet:
    """Today's rows where they matter, and the version's own where they do not."""
    if then.rows == now.rows:
        return now
    return Sheet(now.table, [*filter(matters, now), *(row for row in then if not matters(row))])


def for_its_buses(version: Version, now: Book) -> Book:
    """A bus matters if the plan uses it, or if it is newly to be had where the plan is short."""
    then = contents_of(version).inputs
    names = [name for name in ("buses", "bus_absences", "bus_ranges", *GROUND) if name in now]
    if all(then[name].rows == now[name].rows for name in names):
        return now
    duties = [duty for duty in contents_of(version).duties if duty.activities]
    spans = dict(zip((duty.fleet_id for duty in duties), _spans(duties), strict=True))
    is_short = bool(version.summary.verdict.uncovered or version.figures.get("rental_cost"))
    wanted = _newly_free(then.sheets, now, _spans(duties)) if is_short else set()
    changed_pools = _pools_changed(then["buses"], now["buses"], duties, is_short)

    def bus_matters(row: Row) -> bool:
        number = row["bus_id"]
        return number in spans or number in wanted if number else _pool(row) in changed_pools

    def absence_matters(row: Row) -> bool:
        return row["bus_id"] in wanted or _meets(row, spans.get(row["bus_id"]))

    types = {duty.pool[1] for duty in duties if duty.pool}
    tests: dict[str, Callable[[Row], bool]] = {
        "buses": bus_matters,
        "bus_absences": absence_matters,
        "bus_ranges": lambda row: row["bus_type"] in types or is_short,
    }
    book = _only_changes_in(then.sheets, now, tests)
    depots = {str(duty.pool[0]) for duty in duties if duty.pool}
    return for_its_places(version, book, ignoring="buses", also=depots)


def for_its_places(version: Version, now: Book, ignoring: str, also: set[str]) -> Book:
    """A place matters if it is in `also`, or if any table but the one to ignore names it."""
    then = contents_of(version).inputs
    used = also | {
        place
        for name in now.keys() - {ignoring, *GROUND}
        for column in now[name].table.columns
        if column.refers_to == "places"
        for place in now[name].values(column.name)
    }
    tests: dict[str, Callable[[Row], bool]] = {
        "places": lambda row: row["place_id"] in used,
        "travel_times": lambda row: {row["from_place"], row["to_place"]} <= used,
    }
    return _only_changes_in(then.sheets, now, tests)


def _only_changes_in(then: Book, now: Book, tests: Mapping[str, Callable[[Row], bool]]) -> Book:
    """`only_changes_to` for each table that has a test."""
    return {**now} | {n: only_changes_to(then[n], now[n], tests[n]) for n in tests if n in now}


def _spans(duties: Sequence[Duty]) -> list[tuple[int, int]]:
    return [
        (each.activities[0].start, each.activities[-1].end) for each in duties if each.activities
    ]


def _meets(absence: Row, span: tuple[int, int] | None) -> bool:
    return span is not None and absence["start"] < span[1] and span[0] < absence["end"]


def _newly_free(then: Book, now: Book, spans: Sequence[tuple[int, int]]) -> set[str]:
    """The numbered buses that are there all through the plan's hours, and were not."""
    hours = (min(spans)[0], max(end for _start, end in spans)) if spans else (0, 2**31)

    def free(book: Book) -> set[str]:
        away = {row["bus_id"] for row in book["bus_absences"] if _meets(row, hours)}
        return set(book["buses"].values("bus_id")) - away - {None}

    return free(now) - free(then)


def _pool(row: Row) -> tuple[object, ...]:
    return row["depot"], row["bus_type"], row["rental_cost"] is not None


def _pools_changed(
    then: Sheet, now: Sheet, duties: Sequence[Duty], is_short: bool
) -> set[tuple[object, ...]]:
    """Of buses without numbers: those now too few or different, and where short, any gained."""
    needed: Counter[tuple[object, ...]] = Counter(
        (*duty.pool[:2], len(duty.pool) > 2) for duty in duties if duty.pool and not duty.fleet_id
    )

    def stock(buses: Sheet, pool: tuple[object, ...]) -> tuple[float, set[tuple[object, ...]]]:
        rows = [row for row in buses if not row["bus_id"] and _pool(row) == pool]
        count = sum(float("inf") if row["count"] is None else row["count"] for row in rows)
        return count, {(row["seats"], row["rental_cost"]) for row in rows}

    changed = set()
    for pool in {_pool(row) for buses in (then, now) for row in buses if not row["bus_id"]}:
        (had, were), (has, are) = stock(then, pool), stock(now, pool)
        # With several sizes in it, a count in all does not say that there are enough of each.
        spoiled = has < needed[pool] or were != are or (len(are) > 1 and has != had)
        if (needed[pool] and spoiled) or (is_short and has > had):
            changed.add(pool)
    return changed
