"""Duties in the compact form that the time chart's script draws."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import Any

from planning.planners.duties import Details, Duty
from planning.planners.interface import Verdict

Marks = Mapping[str, Iterable[str]]
"""Job ids or vehicles, by the mark that they get: broken, moved or pinned."""


def chart_data(
    duties: Sequence[Duty],
    first_day: date | None,
    verdict: Verdict | None = None,
    jobs: Marks | None = None,
    vehicles: Marks | None = None,
) -> dict[str, Any]:
    """Words are listed once and referred to by number: a city's plan repeats them a lot."""
    broken = verdict.broken if verdict else ()
    jobs = {"broken": [job for rule in broken for job in rule.job_ids], **(jobs or {})}
    vehicles = {"broken": [rule.vehicle for rule in broken if rule.vehicle], **(vehicles or {})}
    words: dict[object, int] = {"": 0}

    def word(text: object) -> int:
        return words.setdefault(text, len(words))

    def facts(details: Details) -> list[int]:
        return [word(part) for pair in details for part in pair]

    rows = [
        {
            "vehicle": duty.vehicle,
            "number": duty.fleet_id,
            "facts": facts(duty.details),
            "activities": [
                [
                    word(each.kind),
                    each.start,
                    each.end,
                    word(each.from_place),
                    word(each.to_place),
                    each.job_id,
                    word(each.label),
                    word(each.group),
                    *facts(each.details),
                ]
                for each in duty.activities
            ],
        }
        for duty in duties
    ]
    return {
        "rows": rows,
        "words": [str(text) for text in words],
        "jobMarks": {mark: list(ids) for mark, ids in jobs.items()},
        "vehicleMarks": {mark: list(ids) for mark, ids in vehicles.items()},
        "firstDay": first_day.isoformat() if first_day else None,
    }
