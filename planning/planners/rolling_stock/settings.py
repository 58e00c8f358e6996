"""The rolling-stock planner's settings."""

from planning.planners.inputs import METHOD, SEED
from sheets.tables import Kind, Setting
from sheets.text import Text

LONGEST_LOOK_AHEAD = 7
SETTINGS = (
    Setting(
        "min_turn_minutes",
        Kind.NUMBER,
        Text("Minimum turn (minutes)"),
        Text("The least time between two tasks, on top of any empty move."),
        default=0.0,
        minimum=0,
        maximum=1440,
    ),
    Setting(
        "look_ahead_days",
        Kind.INTEGER,
        Text("Days to look ahead"),
        Text(
            "The plan leaves the fleet able to work this many days after its end. Blank is 3, or 1 "
            "for a file of three weeks or more."
        ),
        minimum=0,
        maximum=LONGEST_LOOK_AHEAD,
    ),
    Setting(
        "first_day",
        Kind.DATE,
        Text("First day"),
        Text("Blank means that of the routings and slots."),
    ),
    Setting(
        "last_day", Kind.DATE, Text("Last day"), Text("Later routings are only looked ahead to.")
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
    Setting(
        "roster_change_cost",
        Kind.NUMBER,
        Text("Cost of changing a roster"),
        Text("When re-planning. Blank means twice the dearest inspection."),
        minimum=0,
        maximum=1_000_000_000,
        advanced=True,
    ),
    Setting(
        "fixed_until", Kind.DATETIME, Text("Fixed until"), Text("No new task starts before this.")
    ),
    Setting("change_little", Kind.BOOLEAN, Text("Change few rosters"), default=False),
    METHOD,
    SEED,
)
