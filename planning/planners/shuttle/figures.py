"""The figures of a shuttle plan."""

from planning.planners.interface import Figure
from sheets.text import Text

FIGURES = (
    Figure("students", Text("Students carried"), better="higher", headline=True),
    Figure("left_behind", Text("Left behind"), headline=True),
    Figure("buses", Text("Buses"), headline=True),
    Figure(
        "mean_running_minutes",
        Text("Mean running time"),
        "minutes",
        headline=True,
        help=Text("From leaving the depot to reaching the last school, waiting included."),
    ),
    Figure(
        "load_factor",
        Text("Load factor"),
        "percent",
        "higher",
        headline=True,
        help=Text("Seats taken at the fullest point of each trip."),
    ),
    Figure("mean_ride_minutes", Text("Mean ride"), "minutes"),
    Figure("longest_ride_minutes", Text("Longest ride"), "minutes"),
    Figure(
        "mean_wait_minutes",
        Text("Mean wait"),
        "minutes",
        help=Text("From reaching the stop until the bus leaves, of those who are carried."),
    ),
    Figure("running_minutes", Text("Running time"), "minutes", aim=True),
    Figure("driving_minutes", Text("Driving time"), "minutes"),
    Figure("km", Text("Distance to the last school"), "km"),
    Figure("trips", Text("Trips"), better=""),
    Figure("mixed_trips", Text("Trips for several schools"), better=""),
    Figure("buses_beyond_fleet", Text("Buses beyond the fleet")),
    Figure("rental_cost", Text("Hire cost"), "money", cost=True),
    Figure("estimated_links", Text("Links with estimated times"), better=""),
    Figure("mornings_mean_carried", Text("Carried on a mean morning"), "percent", "higher"),
    Figure(
        "mornings_low_carried",
        Text("Carried on a bad morning"),
        "percent",
        "higher",
        help=Text("One drawn morning in twenty is worse."),
    ),
    Figure("mornings_all_carried", Text("Mornings with everyone carried"), "percent", "higher"),
    Figure("mornings_bus_full", Text("Mornings when a full bus leaves someone"), "percent"),
)
