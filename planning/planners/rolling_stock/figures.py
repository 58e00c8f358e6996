"""The figures of a plan of rosters."""

from planning.planners.interface import Figure
from sheets.text import Text

FIGURES = (
    Figure(
        "cost",
        Text("Cost"),
        "money",
        headline=True,
        cost=True,
        help=Text("Of inspections and empty moves. Its bound leaves out what looking ahead costs."),
    ),
    Figure("uncovered", Text("Uncovered"), headline=True),
    Figure("routings", Text("Routings"), better="", headline=True),
    Figure("inspections", Text("Inspections"), headline=True),
    Figure("changed_rosters", Text("Rosters changed"), headline=True),
    Figure("uncovered_service", Text("Uncovered service"), aim=True),
    Figure("uncovered_standby", Text("Uncovered standby"), aim=True),
    Figure("missed_requests", Text("Requests not fitted in"), aim=True),
    Figure(
        "stranded",
        Text("Short on the day after"),
        help=Text("Routings that start the next day and that no trainset is placed and fit for."),
        aim=True,
    ),
    Figure("trainsets", Text("Trainsets used"), better=""),
    Figure("km", Text("Distance in service"), "km", better=""),
    Figure("inspection_cost", Text("Cost of inspections"), "money", cost=True),
    Figure("empty_moves", Text("Empty moves")),
    Figure("empty_km", Text("Empty distance"), "km"),
    Figure("empty_cost", Text("Cost of empty moves"), "money", cost=True),
)
