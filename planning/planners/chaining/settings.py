"""The settings that every planner of chained jobs has."""

from sheets.tables import Kind, Setting
from sheets.text import Text

MIN_LAYOVER = Setting(
    "min_layover_minutes",
    Kind.NUMBER,
    Text("Minimum layover (minutes)"),
    Text("The least time that a bus stands between two jobs, on top of any empty run."),
    default=0.0,
    minimum=0,
    maximum=1440,
)
MAX_DUTY = Setting(
    "max_duty_minutes",
    Kind.NUMBER,
    Text("Longest duty (minutes)"),
    Text("From leaving the depot to returning. Blank means no limit."),
    minimum=1,
    maximum=100_000,
)
COST_SETTINGS = (
    Setting(
        "wait_cost_per_minute",
        Kind.NUMBER,
        Text("Cost of a minute's waiting"),
        default=1.0,
        minimum=0,
        maximum=1_000_000,
        advanced=True,
    ),
    Setting(
        "empty_cost_per_minute",
        Kind.NUMBER,
        Text("Cost of a minute's empty running"),
        default=2.0,
        minimum=0,
        maximum=1_000_000,
        advanced=True,
    ),
)
