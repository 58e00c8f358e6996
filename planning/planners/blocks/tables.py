"""The tables that only the blocks planner has."""

from dataclasses import replace

from sheets.tables import Column, Kind, Table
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
