"""A made-up railway for the demo: two fleets, long daily routings, and four inspections."""

import random
from datetime import date, timedelta

from depots.tables import PLACES
from depots.workshops.tables import SLOT_EXCEPTIONS, WEEKLY_SLOTS
from fleet.maintenance.tables import MAINTENANCE_RULES, MAINTENANCE_STATE
from fleet.tables import TRAINSETS
from planning.planners.rolling_stock.tables import WEEKLY_ROUTINGS
from sheets.tables import Book, Row, Sheet

HOUR = 3600
STATIONS = {
    "NORTH": ("Northgate", 37.55, 126.97),
    "SOUTH": ("Southport", 35.12, 129.04),
    "WEST": ("Westbay", 34.79, 126.39),
}
# Id, km, days, cost, description. The larger ones include the daily check.
RULES = (
    ("daily", 5000, 5, 1, "Daily check"),
    ("interior", 15_000, 14, 2, "Interior and cleaning"),
    ("gear", 20_000, 21, 4, "Running gear"),
    ("wheels", 55_000, None, 6, "Wheelsets"),
    ("repair", None, None, 3, "Repair on request"),
)
# Type, prefix, km a train, spares by station, and routings a day by their two ends.
FLEETS = (
    (
        "express",
        "EX",
        410,
        {"NORTH": 3, "SOUTH": 2},
        {
            ("NORTH", "SOUTH"): 3,
            ("SOUTH", "NORTH"): 3,
            ("NORTH", "NORTH"): 3,
            ("SOUTH", "SOUTH"): 1,
            ("NORTH", "WEST"): 1,
            ("WEST", "NORTH"): 1,
        },
    ),
    (
        "regional",
        "RE",
        190,
        {"NORTH": 2},
        {("NORTH", "NORTH"): 2, ("NORTH", "SOUTH"): 1, ("SOUTH", "NORTH"): 1},
    ),
)


def sample_railway(first: date) -> Book:
    """The registers' tables, with counters as at the start of `first`."""
    draw = random.Random(7)
    trainsets, routings, rules, state = [], [], [], []
    for kind, prefix, train_km, spares, lines in FLEETS:
        ends = [pair for pair, count in lines.items() for _ in range(count)]
        routings += [
            _routing(draw, kind, f"{prefix[0]}{number:02}", train_km, *pair)
            for number, pair in enumerate(ends, 1)
        ]
        stabled = [origin for origin, _ in ends] + [
            place for place, count in spares.items() for _ in range(count)
        ]
        for number, place in enumerate(stabled, 1):
            name = f"{prefix}-{number:02}"
            trainsets.append(TRAINSETS.row(trainset_id=name, trainset_type=kind, place_id=place))
            state += _counters(draw, name, first)
        rules += [
            MAINTENANCE_RULES.row(
                rule_id=rule,
                trainset_type=kind,
                max_km=km and float(km),
                max_days=days,
                cost=float(cost),
                includes=("daily",) if km and rule != "daily" else None,
                description=description,
            )
            for rule, km, days, cost, description in RULES
        ]
    standby = {
        "kind": "standby",
        "departure": 6 * HOUR,
        "arrival": 23 * HOUR,
        "km": 0.0,
        "trains": None,
    }
    routings.append(_routing(draw, "express", "S01", 0, "NORTH", "NORTH") | standby)
    routings.append(
        _routing(draw, "express", "E20", 410, "NORTH", "NORTH") | {"weekdays": (4, 5, 6)}
    )
    places = [
        PLACES.row(place_id=code, name=name, lat=lat, lon=lon)
        for code, (name, lat, lon) in STATIONS.items()
    ]
    closed = SLOT_EXCEPTIONS.row(
        slot_id="south-day", date=first + timedelta(days=8), capacity=0, reason="Crane test"
    )
    sheets = (
        Sheet(PLACES, places),
        Sheet(TRAINSETS, trainsets),
        Sheet(WEEKLY_ROUTINGS, routings),
        Sheet(MAINTENANCE_RULES, rules),
        Sheet(MAINTENANCE_STATE, state),
        Sheet(WEEKLY_SLOTS, _slots()),
        Sheet(SLOT_EXCEPTIONS, [closed]),
    )
    return {sheet.table.name: sheet for sheet in sheets}


def _routing(
    draw: random.Random, kind: str, name: str, train_km: int, origin: str, destination: str
) -> Row:
    count = 4 if origin == destination else draw.choice([3, 5, 5])
    departure = 5 * HOUR + draw.randrange(0, 150, 5) * 60
    first_train = int(name[1:]) * 10 + (100 if kind == "express" else 500)
    return WEEKLY_ROUTINGS.row(
        routing_id=name,
        kind="service",
        trainset_type=kind,
        from_place=origin,
        departure=departure,
        to_place=destination,
        arrival=departure + count * 200 * 60 + draw.randrange(0, 45, 5) * 60,
        km=float(count * train_km + draw.randint(-40, 40)),
        trains=tuple(str(first_train + train) for train in range(count)),
    )


def _counters(draw: random.Random, trainset: str, first: date) -> list[Row]:
    rows = []
    for rule, km, _, _, _ in RULES:
        if km:
            since = draw.randrange(int(km * (0.35 if rule == "daily" else 0.7))) + (
                0 if rule == "daily" else 1750
            )
            done = first - timedelta(days=1 + since // 1500)
            rows.append(
                MAINTENANCE_STATE.row(
                    trainset_id=trainset, rule_id=rule, km_since=float(since), last_done=done
                )
            )
    return rows


def _slots() -> list[Row]:
    night = {"start": 25 * HOUR + 1800, "end": 28 * HOUR + 900, "rules": ("daily", "interior")}
    day = {"start": 9 * HOUR, "end": 17 * HOUR, "rules": ("gear", "wheels", "repair")}
    return [
        WEEKLY_SLOTS.row(slot_id="north-night", place_id="NORTH", capacity=5, **night),
        WEEKLY_SLOTS.row(slot_id="south-night", place_id="SOUTH", capacity=3, **night),
        WEEKLY_SLOTS.row(slot_id="north-day", place_id="NORTH", capacity=2, **day),
        WEEKLY_SLOTS.row(
            slot_id="south-day", place_id="SOUTH", capacity=1, weekdays=(0, 1, 2, 3, 4), **day
        ),
    ]
