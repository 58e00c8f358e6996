"""Keeping to an earlier timetable."""

from planning.planners.headways.tables import EARLIER_DEPARTURES
from planning.planners.inputs import Inputs
from planning.planners.interface import Steering
from sheets.tables import Sheet


def steered(inputs: Inputs, departures: Sheet, steering: Steering) -> Inputs:
    """Pinning a run, or its bus, keeps the time at which it leaves."""
    rows = [
        EARLIER_DEPARTURES.row(
            departure=row["departure"],
            pinned=str(row["run"]) in steering.pinned_jobs
            or row["bus"] in steering.pinned_vehicles,
            stay_near=steering.change_little,
        )
        for row in departures
    ]
    kept = inputs.with_sheets(Sheet(EARLIER_DEPARTURES, rows))
    return kept.with_settings(fixed_until=steering.fixed_until)
