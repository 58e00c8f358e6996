"""The blocks planner's settings."""

from depots.tables import ESTIMATE_SETTINGS
from planning.planners.chaining.settings import COST_SETTINGS, MAX_DUTY, MIN_LAYOVER
from planning.planners.chaining.steering import STEERING_SETTINGS
from planning.planners.inputs import METHOD, SEED
from sheets.tables import Kind, Setting
from sheets.text import Text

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
