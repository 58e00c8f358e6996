"""The figures of a blocks plan."""

from planning.planners.chaining.figures import (
    BUSES,
    DETAIL_FIGURES,
    RENTAL_COST,
    RUNNING_COST,
    UNCOVERED,
)
from planning.planners.interface import Figure
from sheets.text import Text

FIGURES = (
    BUSES,
    Figure("trips", Text("Trips"), better="", headline=True),
    RUNNING_COST,
    UNCOVERED,
    RENTAL_COST,
    Figure(
        "today_buses",
        Text("Buses today"),
        better="",
        help=Text("The most of the operator's own blocks that are open at once."),
    ),
    Figure("today_blocks", Text("Blocks today"), better=""),
    *DETAIL_FIGURES,
    Figure("route_changes", Text("Changes of route")),
    Figure("depot_stays", Text("Returns to the depot"), better=""),
    Figure("extended_trips", Text("Extended trips"), better=""),
)
