"""The checker's findings, in the words of charter."""

from dataclasses import replace
from typing import Any

from planning.planners.chaining.results import Roster
from planning.planners.charter.case import CharterCase
from planning.planners.charter.figures import FIGURES
from planning.planners.charter.picture import free_buses
from planning.planners.interface import BrokenRule, Uncovered, Verdict
from sheets.text import Text


def in_charter_words(case: CharterCase, roster: Roster, found: Verdict) -> Verdict:
    free = free_buses(case, roster)
    counted = {
        "jobs": len(case.jobs),
        "requests": len({job.order.request_id for job in case.jobs}),
        "free_buses": sum(row["count"] or 0 for row in free),
    }
    figures = {**found.figures, **counted}
    return replace(
        found,
        figures={figure.name: figures[figure.name] for figure in FIGURES},
        broken=[_reworded(case, broken) for broken in found.broken],
        uncovered=[
            Uncovered(left.job_id, case.obstacles.get(left.job_id, left.reason))
            for left in found.uncovered
        ],
    )


def _reworded(case: CharterCase, broken: BrokenRule) -> BrokenRule:
    jobs = [case.jobs[case.job_index[name]] for name in broken.job_ids if name in case.job_index]
    if broken.rule == "mode":
        tour = next(job for job in jobs if job.stint.on_tour)
        message = Text("{job} is a tour, and holds its bus for the whole day.", job=tour.job_id)
    elif broken.rule == "fleet_not_allowed":
        facts: dict[str, Any] = {
            "job": jobs[0].job_id,
            "duty": broken.vehicle,
            "passengers": jobs[0].passengers,
        }
        message = Text(
            "{job} needs a bus of the right type with {passengers} seats, which duty {duty} lacks.",
            **facts,
        )
        if jobs[0].stint.on_tour:
            message = Text(
                "The tour {job} cannot have the bus of duty {duty} on all its days.", **facts
            )
    else:
        return broken
    return replace(broken, message=message)
