"""The figures of a timetable. Waiting, its cost and riders are those of a mean day."""

from planning.planners.interface import Figure
from sheets.text import Text

FIGURES = (
    Figure(
        "saving_percent",
        Text("Less waiting, on days left out"),
        "percent",
        "higher",
        headline=True,
        help=Text("Each such day is retimed without its own taps, and compared with how it ran."),
    ),
    Figure(
        "optimistic_saving_percent",
        Text("Less waiting (optimistic)"),
        "percent",
        "higher",
        headline=True,
        help=Text("Judged on the very taps that it was fitted to. Expect much less on other days."),
    ),
    Figure("mean_wait_minutes", Text("Mean wait"), "minutes", headline=True),
    Figure("runs", Text("Runs"), better="", headline=True),
    Figure("buses", Text("Buses"), headline=True),
    Figure("peak_load", Text("Peak load"), headline=True),
    Figure("waiting_minutes", Text("Waiting a day"), "minutes", aim=True),
    Figure("waiting_cost", Text("Cost of waiting a day"), "money", cost=True),
    Figure("fitted_saving_percent", Text("Less waiting, on the days fitted"), "percent", "higher"),
    Figure("saving_cost", Text("Saved a day, on days left out"), "money", "higher", cost=True),
    Figure("operated_waiting_minutes", Text("Waiting a day, as operated"), "minutes", ""),
    Figure("operated_waiting_cost", Text("Cost of waiting, as operated"), "money", "", cost=True),
    Figure("operated_mean_wait_minutes", Text("Mean wait, as operated"), "minutes", ""),
    Figure("operated_runs", Text("Runs, as operated"), better=""),
    Figure("operated_buses", Text("Buses, as operated"), better=""),
    Figure("operated_peak_load", Text("Peak load, as operated"), better=""),
    Figure("riders", Text("Riders a day"), better=""),
    Figure("riders_after_last_bus", Text("Riders who come after the last bus")),
    Figure("shift_minutes", Text("Shifts from the earlier timetable"), "minutes", aim=True),
    Figure("days_fitted", Text("Days learned from"), better=""),
    Figure("days_left_out", Text("Days left out and judged on"), better=""),
)
