"""The jobs and vehicles that someone has pinned. A version keeps them for whoever edits it next."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from planning.planners.duties import Duty


@dataclass(frozen=True)
class Pins:
    jobs: frozenset[str] = frozenset()
    vehicles: frozenset[str] = frozenset()

    def __len__(self) -> int:
        return len(self.jobs) + len(self.vehicles)

    def within(self, duties: Sequence[Duty]) -> "Pins":
        """Without those whose job or vehicle this plan lacks."""
        jobs = {job for duty in duties for job in duty.job_ids}
        return Pins(self.jobs & jobs, self.vehicles & {duty.vehicle for duty in duties})

    def to_json(self) -> dict[str, list[str]]:
        return {"jobs": sorted(self.jobs), "vehicles": sorted(self.vehicles)} if self else {}

    @classmethod
    def from_json(cls, stored: Mapping[str, Sequence[str]]) -> "Pins":
        return cls(frozenset(stored.get("jobs", ())), frozenset(stored.get("vehicles", ())))
