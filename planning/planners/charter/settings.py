"""The charter planner's settings."""

from dataclasses import replace

from depots.tables import ESTIMATE_SETTINGS
from planning.planners.chaining.settings import COST_SETTINGS, MAX_DUTY, MIN_LAYOVER
from planning.planners.chaining.steering import STEERING_SETTINGS
from planning.planners.inputs import METHOD, SEED
from sheets.tables import Kind, Setting
from sheets.text import Text

FREE_STOP = Setting(
    "free_stop_minutes",
    Kind.NUMBER,
    Text("A stop frees the bus from (minutes)"),
    Text("Unless the customer asks to keep it."),
    default=180.0,
    minimum=0,
    maximum=1440,
)
SETTINGS = (
    Setting("date", Kind.DATE, Text("Date"), Text("The day to plan, where requests have several.")),
    replace(MAX_DUTY, default=780.0, help=Text("From leaving the depot to returning.")),
    MIN_LAYOVER,
    FREE_STOP,
    Setting(
        "split_groups",
        Kind.BOOLEAN,
        Text("Split large groups"),
        Text("A group too large for one bus gets several. Otherwise it is left uncovered."),
        default=True,
    ),
    *COST_SETTINGS,
    *ESTIMATE_SETTINGS,
    METHOD,
    Setting(
        "small_bus_min_duty_minutes",
        Kind.NUMBER,
        Text("Shortest duty of a small bus (minutes)"),
        Text("For the published method only. Shorter chains pass on to the large buses."),
        default=240.0,
        minimum=0,
        maximum=100_000,
        advanced=True,
    ),
    SEED,
    *STEERING_SETTINGS,
)
