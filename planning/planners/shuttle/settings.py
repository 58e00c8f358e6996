"""The shuttle planner's settings."""

from dataclasses import replace

from depots.tables import ESTIMATE_SETTINGS
from planning.planners.inputs import CHANGE_LITTLE, FIXED_UNTIL, METHOD, SEED
from sheets.tables import Kind, Setting
from sheets.text import Text


def _seconds(name: str, label: Text) -> Setting:
    return Setting(name, Kind.NUMBER, label, default=0.0, minimum=0, maximum=3600)


SETTINGS = (
    Setting(
        "aim",
        Kind.ID,
        Text("Aim"),
        Text("To carry everyone, a plan may use more buses of a type than you have."),
        default="most_students",
        choices={
            "most_students": Text("Carry the most students with the fleet at hand"),
            "fewest_buses": Text("Carry everyone with the fewest buses"),
        },
    ),
    Setting(
        "start",
        Kind.TIME,
        Text("Buses leave the depot from"),
        Text("Blank means as early as they need to."),
        minimum=0,
    ),
    Setting(
        "max_ride_minutes",
        Kind.NUMBER,
        Text("Longest ride (minutes)"),
        Text("From the start of boarding to arrival at school. Blank means no limit."),
        minimum=0,
        maximum=1440,
    ),
    Setting(
        "revisits",
        Kind.ID,
        Text("Further calls at a stop"),
        default="none",
        choices={
            "none": Text("None"),
            "same_bus": Text("By the same bus"),
            "any_bus": Text("By any bus"),
        },
    ),
    Setting(
        "partial_boarding",
        Kind.BOOLEAN,
        Text("Partial boarding"),
        Text("A bus may call where more are waiting than fit. It fills up, first come first."),
        default=False,
    ),
    Setting(
        "mixed_loads",
        Kind.BOOLEAN,
        Text("Mixed loads"),
        Text("Students of several schools may ride together."),
        default=True,
    ),
    Setting(
        "serve_every_stop",
        Kind.BOOLEAN,
        Text("Serve every stop"),
        Text("Each stop that can be served gets a call, even if fewer are carried in all."),
        default=False,
    ),
    _seconds("boarding_seconds", Text("Boarding time at a stop (seconds)")),
    _seconds("boarding_seconds_per_student", Text("Boarding time for each student (seconds)")),
    _seconds("alighting_seconds", Text("Alighting time at a school (seconds)")),
    _seconds("alighting_seconds_per_student", Text("Alighting time for each student (seconds)")),
    Setting(
        "mornings",
        Kind.INTEGER,
        Text("Mornings to draw"),
        Text("How many to try the plan on, where demand is given as arrival rates."),
        default=200,
        minimum=1,
        maximum=2000,
        advanced=True,
    ),
    replace(
        FIXED_UNTIL, help=Text("Trips of the earlier plan that began before this stay as they are.")
    ),
    replace(
        CHANGE_LITTLE,
        help=Text(
            "Stops keep the bus that they had in the earlier plan, unless more can be carried."
        ),
    ),
    *ESTIMATE_SETTINGS,
    METHOD,
    SEED,
)
