"""The figures of a charter plan."""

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
    Figure("jobs", Text("Jobs"), better="", headline=True),
    BUSES,
    RENTAL_COST,
    RUNNING_COST,
    UNCOVERED,
    Figure("requests", Text("Requests"), better=""),
    Figure("free_buses", Text("Own buses left free"), better="higher"),
    *DETAIL_FIGURES,
)
