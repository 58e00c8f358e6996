"""The tables of maintenance. Their column names speak of trainsets, and hold buses as well."""

from dataclasses import replace

from depots.workshops.tables import DATE
from fleet.tables import TRAINSET_ID, TRAINSET_TYPE
from sheets.tables import Column, Kind, Table
from sheets.text import Text

MOST_KM = 100_000_000

RULE_ID = Column(
    "rule_id",
    Kind.ID,
    Text("Rule"),
    required=True,
    aliases=("rule", "inspection", "검수", "검수종류"),
    example="daily",
)
_VEHICLE_ID = Column(
    "vehicle_id",
    Kind.ID,
    Text("Vehicle"),
    Text("A bus number or a trainset."),
    required=True,
    aliases=("vehicle", "bus_id", "trainset_id", "차량번호", "편성번호"),
    example="T01",
)
_NOTE = Column("note", Kind.TEXT, Text("Note"), aliases=("비고",))

MAINTENANCE_RULES = Table(
    "maintenance_rules",
    Text("Maintenance rules"),
    (
        RULE_ID,
        replace(
            TRAINSET_TYPE, label=Text("Vehicle type"), aliases=(*TRAINSET_TYPE.aliases, "bus_type")
        ),
        Column(
            "max_km",
            Kind.NUMBER,
            Text("Limit (km)"),
            aliases=("km_limit", "거리주기"),
            example="5000",
            minimum=1,
            maximum=MOST_KM,
        ),
        Column(
            "max_days",
            Kind.INTEGER,
            Text("Limit (days)"),
            Text("With no limit of either kind, the work is done only on request."),
            aliases=("day_limit", "기간주기"),
            example="5",
            minimum=0,
            maximum=36_500,
        ),
        Column(
            "cost",
            Kind.NUMBER,
            Text("Cost"),
            required=True,
            aliases=("비용",),
            example="1",
            minimum=0,
            maximum=1_000_000_000,
        ),
        Column(
            "includes",
            Kind.IDS,
            Text("Includes"),
            Text("Every smaller rule whose counters this one also resets."),
            aliases=("포함", "포함검수"),
        ),
        Column(
            "description",
            Kind.TEXT,
            Text("Description"),
            aliases=("name", "설명"),
            example="Daily check",
        ),
    ),
    key=("rule_id", "trainset_type"),
    help=Text("How far and how long a vehicle may run after each inspection or cleaning."),
    aliases=("rules", "검수규정"),
)
MAINTENANCE_STATE = Table(
    "maintenance_state",
    Text("Counter readings"),
    (
        replace(
            TRAINSET_ID,
            label=Text("Vehicle"),
            aliases=(*TRAINSET_ID.aliases, "vehicle_id", "bus_id", "차량번호"),
        ),
        RULE_ID,
        Column(
            "km_since",
            Kind.NUMBER,
            Text("Km since"),
            Text("May be blank where the rule has no limit in km."),
            aliases=("km", "누적거리", "주행거리"),
            example="1200",
            minimum=0,
            maximum=MOST_KM,
        ),
        Column(
            "last_done",
            Kind.DATE,
            Text("Last done"),
            Text("May be blank where the rule has no limit in days."),
            aliases=("last_date", "최종검수일"),
            example="2027-03-01",
        ),
    ),
    key=("trainset_id", "rule_id"),
    help=Text("Where each vehicle's counters start from. What is confirmed later counts on top."),
    aliases=("counters", "검수현황"),
)
# A plan's counters are as at its start. Those that a company stores also say when they were read.
COUNTER_READINGS = replace(
    MAINTENANCE_STATE,
    columns=(
        *MAINTENANCE_STATE.columns,
        Column(
            "read_on",
            Kind.DATE,
            Text("Read on"),
            Text("Km confirmed after it count on top. Change it for a new reading only."),
            aliases=("reading_date", "as_of", "검침일", "기준일"),
        ),
        Column(
            "read_at",
            Kind.TIME,
            Text("Read at"),
            Text("Blank counts as before that day's running, and 24:00 as after it."),
            aliases=("reading_time", "검침시각"),
            minimum=0,
        ),
    ),
)
MAINTENANCE_RECORDS = Table(
    "maintenance_records",
    Text("Work done"),
    (
        _VEHICLE_ID,
        RULE_ID,
        DATE,
        Column(
            "time",
            Kind.TIME,
            Text("Time"),
            Text("Blank counts as before that day's running."),
            example="09:00",
            minimum=0,
        ),
        Column(
            "place_id", Kind.ID, Text("Workshop"), aliases=("place", "기지"), refers_to="places"
        ),
        _NOTE,
    ),
    help=Text(
        "Each inspection or cleaning that was really done. It resets the vehicle's counters."
    ),
    aliases=("검수실적",),
)
DISTANCES_RUN = Table(
    "distances_run",
    Text("Distances run"),
    (
        _VEHICLE_ID,
        DATE,
        Column(
            "km",
            Kind.NUMBER,
            Text("Distance (km)"),
            required=True,
            aliases=("distance_km", "주행거리"),
            example="240",
            minimum=0,
            maximum=MOST_KM,
        ),
        Column(
            "time",
            Kind.TIME,
            Text("Set off"),
            Text("Blank counts as the end of that day."),
            example="06:00",
            minimum=0,
        ),
        Column("from_place", Kind.ID, Text("From"), refers_to="places"),
        Column("job_id", Kind.ID, Text("Routing or block"), aliases=("routing_id", "block_id")),
        _NOTE,
    ),
    help=Text("What each vehicle really ran. Its counters move with these rows, and with no plan."),
    aliases=("주행실적",),
)
