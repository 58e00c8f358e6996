"""The figures that every plan of chained jobs has."""

from planning.planners.interface import Figure
from sheets.text import Text

BUSES = Figure("buses", Text("Buses"), headline=True)
RUNNING_COST = Figure(
    "running_cost",
    Text("Running cost"),
    "money",
    headline=True,
    cost=True,
    help=Text("Waiting between jobs and running empty, depot runs included."),
)
RENTAL_COST = Figure("rental_cost", Text("Hire cost"), "money", headline=True, cost=True)
UNCOVERED = Figure("uncovered", Text("Uncovered"), headline=True)
DETAIL_FIGURES = (
    Figure("hired_buses", Text("Hired buses")),
    Figure("waiting_minutes", Text("Waiting"), "minutes"),
    Figure("empty_minutes", Text("Empty running"), "minutes"),
    Figure("empty_km", Text("Empty distance"), "km"),
    Figure("longest_duty_minutes", Text("Longest duty"), "minutes", better=""),
    Figure(
        "estimated_links",
        Text("Links on estimated times"),
        better="",
        help=Text("Moves between jobs, or to and from a depot, with no given travel time."),
    ),
)
