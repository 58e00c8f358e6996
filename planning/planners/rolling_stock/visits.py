"""The workshop visits that requests call for. One meets as many of a trainset's as it can."""

from collections import defaultdict
from dataclasses import dataclass

from planning.planners.inputs import Inputs
from planning.planners.rolling_stock.horizon import Horizon
from sheets.tables import Row
from solvers.rolling_stock.problem import DAY


@dataclass(frozen=True)
class Visit:
    day: int  # Its deadline. Work that is late already is wanted on any day.
    since: int  # The second before which it had not been asked for.
    slot: Row | None  # Where the workshop has booked one.

    def joined(self, later: "Visit", horizon: Horizon) -> "Visit | None":
        """The one that does for both, if there is one. `later` is due no sooner."""
        if self.slot and later.slot and self.slot != later.slot:
            return None
        both = Visit(self.day, max(self.since, later.since), self.slot or later.slot)
        day = horizon.day(both.slot["date"]) if both.slot else both.since // DAY
        is_in_time = bool(self.slot) or self.day < 0 or day <= self.day
        is_asked_for = not both.slot or both.since <= day * DAY + both.slot["start"]
        return both if is_in_time and is_asked_for else None


def visits_asked(inputs: Inputs, horizon: Horizon) -> dict[tuple[str, str], list[Visit]]:
    """By trainset and rule, in order of deadline. What is due after the plan is left out."""
    slots = {row["slot_id"]: row for row in inputs["workshop_slots"]}
    visits: dict[tuple[str, str], list[Visit]] = defaultdict(list)
    for row in sorted(inputs["maintenance_requests"], key=lambda row: row["deadline"]):
        if row["deadline"] > horizon.last:
            break
        since = horizon.second(row["reported"]) if row["reported"] else 0
        asked = Visit(horizon.day(row["deadline"]), since, slots.get(row["slot_id"]))
        alike = visits[row["trainset_id"], row["rule_id"]]
        if alike and (both := alike[-1].joined(asked, horizon)):
            alike[-1] = both
        else:
            alike.append(asked)
    return visits
