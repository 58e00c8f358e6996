"""The tables and settings that only the blocks planner has."""

from dataclasses import replace

from depots.tables import ESTIMATE_SETTINGS
from planning.planners.blocks.case import COST_SETTINGS, MAX_DUTY, MIN_LAYOVER
from planning.planners.blocks.steering import STEERING_SETTINGS
from planning.planners.inputs import METHOD, SEED
from sheets.tables import Column, Kind, Setting, Table
from sheets.text import Text
from timetables.tables import ROUTE_ID

LAYOVERS = Table(
    "layovers",
    Text("Layovers"),
    (
        Column(
            "place_id",
            Kind.ID,
            Text("Place"),
            Text("Where the trip ends. Blank means anywhere."),
            aliases=("place", "stop_id", "장소", "정류장ID"),
            example="B",
            refers_to="places",
        ),
        replace(ROUTE_ID, required=False, help=Text("Blank means every route.")),
        Column(
            "minutes",
            Kind.NUMBER,
            Text("Minutes"),
            aliases=("min_layover_minutes", "layover_minutes", "분"),
            example="5",
            minimum=0,
            maximum=1440,
        ),
        Column(
            "percent",
            Kind.NUMBER,
            Text("Share of running time (%)"),
            aliases=("min_layover_percent", "layover_percent", "비율"),
            example="10",
            minimum=0,
            maximum=1000,
        ),
    ),
    help=Text("The least layover after a trip, by place or route. The longest that applies holds."),
    aliases=("layover", "휴게시간"),
)
NO_LAYOVER_GIVEN = Text("Give minutes, a percent, or both.")

BUS_RANGES = Table(
    "bus_ranges",
    Text("Bus ranges"),
    (
        Column(
            "bus_type", Kind.ID, Text("Bus type"), required=True, aliases=("차종",), example="city"
        ),
        Column(
            "max_km",
            Kind.NUMBER,
            Text("Range (km)"),
            required=True,
            aliases=("range_km", "range", "주행거리"),
            example="250",
            minimum=1,
            maximum=100_000,
        ),
    ),
    key=("bus_type",),
    help=Text("How far a bus of a type may run in one block, such as on one charge."),
    aliases=("ranges", "주행거리"),
)

LAYOVER_CURVE = Table(
    "layover_curve",
    Text("Buses against layover"),
    (
        Column("layover_minutes", Kind.NUMBER, Text("Minimum layover (minutes)"), required=True),
        Column("buses", Kind.INTEGER, Text("Fewest buses"), required=True),
    ),
    help=Text("With one minimum layover for every trip, and no limits on buses or duties."),
)

SETTINGS = (
    Setting("date", Kind.DATE, Text("Date"), Text("The service day to take from a GTFS feed.")),
    MIN_LAYOVER,
    Setting(
        "min_layover_percent",
        Kind.NUMBER,
        Text("Minimum layover (% of running time)"),
        Text("The longer of this and the minutes holds."),
        default=0.0,
        minimum=0,
        maximum=1000,
    ),
    Setting(
        "keep_layovers",
        Kind.BOOLEAN,
        Text("Keep today's layovers"),
        Text(
            "Each trip keeps the layover that it has in today's blocks, up to a cap, and no empty "
            "run is taken to be slower than it is driven today."
        ),
        default=False,
    ),
    Setting(
        "kept_layover_cap_minutes",
        Kind.NUMBER,
        Text("Cap on a kept layover (minutes)"),
        default=10.0,
        minimum=0,
        maximum=1440,
    ),
    Setting(
        "interlining",
        Kind.ID,
        Text("Changing route"),
        Text("Whether a bus may run trips of several routes."),
        default="allowed",
        choices={
            "allowed": Text("Allowed"),
            "priced": Text("Allowed at a price"),
            "forbidden": Text("Forbidden"),
        },
    ),
    Setting(
        "interlining_cost",
        Kind.NUMBER,
        Text("Price of a change of route"),
        Text("Added to the running cost, where changing route has a price."),
        default=10.0,
        minimum=0,
        maximum=1_000_000,
        advanced=True,
    ),
    Setting(
        "max_empty_minutes",
        Kind.NUMBER,
        Text("Longest empty run (minutes)"),
        Text("Between two trips. Blank means no limit."),
        minimum=0,
        maximum=14_400,
    ),
    Setting(
        "depot_return_minutes",
        Kind.NUMBER,
        Text("Return to the depot for (minutes)"),
        Text(
            "In a gap that lets it stay this long, a bus goes back to its depot if that costs "
            "less than waiting. Blank means never."
        ),
        minimum=0,
        maximum=1440,
    ),
    MAX_DUTY,
    Setting(
        "max_block_km",
        Kind.NUMBER,
        Text("Longest block (km)"),
        Text("Empty runs included. Blank means no limit, beyond the range of a bus type."),
        minimum=1,
        maximum=100_000,
    ),
    *COST_SETTINGS,
    *ESTIMATE_SETTINGS,
    Setting(
        "layover_curve",
        Kind.ID,
        Text("Buses against layover"),
        Text("Also finds the fewest buses at several minimum layovers, which takes a moment."),
        default="small",
        choices={
            "small": Text("For timetables of up to 2,000 trips"),
            "always": Text("Always"),
            "never": Text("Never"),
        },
        advanced=True,
    ),
    *STEERING_SETTINGS,
    METHOD,
    SEED,
)
