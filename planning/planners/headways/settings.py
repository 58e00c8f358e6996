"""The headways planner's settings."""

from dataclasses import replace

from planning.planners.inputs import METHOD, SEED
from sheets.tables import Kind, Setting
from sheets.text import Text
from sheets.times import DAY
from smartcard.tables import DAY_STARTS, MODES, TIME_ZONE, WALK_METRES

AS_OPERATED = Text("Blank keeps it as operated.")
IMPORT_SETTINGS = tuple(
    replace(setting, advanced=True) for setting in (WALK_METRES, DAY_STARTS, MODES, TIME_ZONE)
)
SETTINGS = (
    Setting("route", Kind.ID, Text("Route"), Text("Needed if the taps are of several.")),
    Setting(
        "dates",
        Kind.DATES,
        Text("Days to learn from"),
        Text("Such as 2027-03-02;2027-03-03. Blank pools all the days of the taps."),
    ),
    Setting("runs", Kind.INTEGER, Text("Runs"), AS_OPERATED, minimum=2, maximum=2000),
    *(
        Setting(name, Kind.TIME, label, AS_OPERATED, minimum=0, maximum=2 * DAY)
        for name, label in (
            ("first_departure", Text("First departure")),
            ("last_departure", Text("Last departure")),
        )
    ),
    *(
        Setting(name, Kind.NUMBER, label, default=default, minimum=least, maximum=1440)
        for name, label, default, least in (
            ("min_headway_minutes", Text("Shortest headway (minutes)"), 3.0, 0),
            ("max_headway_minutes", Text("Longest headway (minutes)"), 10.0, 1),
        )
    ),
    Setting(
        "buses",
        Kind.INTEGER,
        Text("Buses available"),
        Text("For this route's round trip. Blank sets no limit."),
        minimum=1,
        maximum=10_000,
    ),
    Setting(
        "capacity",
        Kind.INTEGER,
        Text("Riders a bus may carry"),
        Text("Seated and standing. Blank sets no limit."),
        minimum=1,
        maximum=100_000,
    ),
    Setting(
        "min_layover_minutes",
        Kind.NUMBER,
        Text("Layover (minutes)"),
        Text("The least time between a bus's round trips."),
        default=0.0,
        minimum=0,
        maximum=1440,
    ),
    Setting(
        "waiting_cost_per_hour",
        Kind.NUMBER,
        Text("Cost of an hour's waiting"),
        default=2722.0,
        minimum=0,
        maximum=10**9,
    ),
    Setting(
        "return_minutes",
        Kind.NUMBER,
        Text("Back to the first stop (minutes)"),
        Text("Blank is none for a loop, or else the running time, unless buses turn faster."),
        minimum=0,
        maximum=1440,
        advanced=True,
    ),
    Setting(
        "validation_dates",
        Kind.DATES,
        Text("Days to judge on"),
        Text("Blank takes like days that are not learned from, or else leaves out each in turn."),
        advanced=True,
    ),
    Setting(
        "rebuild",
        Kind.ID,
        Text("Stop times"),
        Text("How the buses' times are rebuilt from the taps."),
        default="best",
        choices={"best": Text("From all taps"), "paper": Text("As published")},
        advanced=True,
    ),
    Setting(
        "shift_cost",
        Kind.NUMBER,
        Text("Waiting that a minute's shift must save"),
        Text("In passenger-minutes, when changing little. Blank shifts only what must be."),
        minimum=0,
        maximum=10**6,
        advanced=True,
    ),
    Setting("fixed_until", Kind.TIME, Text("Fixed until"), minimum=0, advanced=True),
    *IMPORT_SETTINGS,
    METHOD,
    SEED,
)
