"""The jobs and vehicles that someone has pinned. A version keeps them for whoever edits it next."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from planning.planners.duties import Duty


@dataclass(frozen=True)
class Pins:
    jobs: frozenset[str] = frozenset()
    vehicles: frozenset[str] = frozenset()
    on: Mapping[str, str] = field(default_factory=dict)  # For a run: each pinned job's vehicle.

    def __len__(self) -> int:
        return len(self.jobs) + len(self.vehicles)

    def within(self, duties: Sequence[Duty]) -> "Pins":
        """Without those whose job or vehicle this plan lacks."""
        jobs = {job for duty in duties for job in duty.job_ids}
        return Pins(self.jobs & jobs, self.vehicles & {duty.vehicle for duty in duties})

    def placed(self, duties: Sequence[Duty]) -> "Pins":
        """Notes where the jobs are, before a solve."""
        on = {job: duty.vehicle for duty in duties for job in duty.job_ids if job in self.jobs}
        return replace(self, on=on)

    def still_held(self, duties: Sequence[Duty]) -> "Pins":
        """After it: without those that it had to let go, which would now pin a job elsewhere."""
        held = {
            job for job, vehicle in self.placed(duties).on.items() if self.on.get(job) == vehicle
        }
        return Pins(frozenset(held), self.vehicles).within(duties)

    def to_json(self) -> dict[str, Any]:
        stored = {"jobs": sorted(self.jobs), "vehicles": sorted(self.vehicles)} if self else {}
        return {**stored, "on": self.on} if self.on else stored

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Pins":
        jobs, vehicles = (frozenset(stored.get(name, ())) for name in ("jobs", "vehicles"))
        return cls(jobs, vehicles, stored.get("on", {}))
