"""A plan as vehicles' working days: what charts, duty sheets and comparisons are made from."""

from dataclasses import dataclass
from enum import StrEnum

from sheets.text import Text

Details = tuple[tuple[Text, str | Text], ...]
"""Labelled facts for a tooltip or a duty sheet."""


class ActivityKind(StrEnum):
    JOB = "job"  # A trip, a charter leg, a routing, a shuttle run.
    STANDBY = "standby"
    INSPECTION = "inspection"
    EMPTY = "empty"


@dataclass(frozen=True, slots=True)
class Activity:
    """The time between two activities of a duty is a wait."""

    kind: ActivityKind
    start: int  # Seconds from the start of the plan's first service day.
    end: int
    from_place: str  # As people know it: the name, or else the id.
    to_place: str
    job_id: str = ""  # Unique in the plan. Set on whatever can be moved, pinned or compared.
    label: str = ""  # Shown on the chart. The job's id serves where this is blank.
    group: str = ""  # What it is coloured by: its route, customer or school.
    details: Details = ()
    day: int = 0  # Its service day, counted from the first, where a duty runs through several.


@dataclass(frozen=True, slots=True)
class Duty:
    vehicle: str  # Its id in the result tables: a block, a bus or a trainset.
    activities: tuple[Activity, ...]  # In running order.
    fleet_id: str = ""  # The company's own numbered bus or trainset, where the plan names one.
    details: Details = ()
    km: float | None = None  # All that it drives, empty runs included, where that is known.
    pool: tuple[str | Text, ...] = ()  # The depot's id, the type, and whether it is hired.

    @property
    def job_ids(self) -> list[str]:
        return [activity.job_id for activity in self.activities if activity.job_id]
