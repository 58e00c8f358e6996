"""What a blocks plan's verdict adds to the checker's findings."""

from dataclasses import replace

from planning.planners.blocks import baseline
from planning.planners.blocks.case import TripCase
from planning.planners.interface import Verdict


def beside_today(case: TripCase, found: Verdict) -> Verdict:
    figures = {**found.figures, "trips": len(case.job_ids), **baseline.todays_figures(case)}
    if case.inputs.settings["method"] == "paper":
        figures["extended_trips"] = len(case.extended_trips)
    warnings = [*found.warnings, *baseline.caveats(case, figures["buses"])]
    return replace(found, figures=figures, warnings=warnings)
