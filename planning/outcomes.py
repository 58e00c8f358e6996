"""From inputs to a checked plan. The command line and the workers both come this way."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from planning.planners.inputs import Inputs
from planning.planners.interface import BrokenRule, Planner, Uncovered, Verdict
from sheets.tables import Book
from sheets.text import Text
from solvers.control import Stage, Stop, StopReason


class SolverFault(Exception):
    """The checker refused a solver's plan. That is our bug, and such a plan is never handed on."""


@dataclass(frozen=True)
class Summary:
    verdict: Verdict
    stop_reason: StopReason | None = None  # None for a plan edited by hand.
    bound: Mapping[str, float] = field(default_factory=dict)
    seconds: float = 0

    @property
    def status(self) -> str:
        if self.verdict.broken:
            return "broken"
        return "optimal" if self.stop_reason is StopReason.PROVEN else "feasible"

    def with_warnings(self, *warnings: Text) -> "Summary":
        merged = list(dict.fromkeys([*warnings, *self.verdict.warnings]))
        return replace(self, verdict=replace(self.verdict, warnings=merged))

    def to_json(self) -> dict[str, Any]:
        """The stored form, whose messages can still be put into any language."""
        verdict = self.verdict
        return {
            "figures": _plain(verdict.figures),
            "bound": _plain(self.bound),
            "stop_reason": self.stop_reason or "",
            "seconds": round(self.seconds, 3),
            "findings": {
                "broken": [vars(b) | {"message": b.message.to_json()} for b in verdict.broken],
                "uncovered": [vars(u) | {"reason": u.reason.to_json()} for u in verdict.uncovered],
                "warnings": [warning.to_json() for warning in verdict.warnings],
            },
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Summary":
        found = stored["findings"]
        verdict = Verdict(
            stored["figures"],
            [
                BrokenRule(
                    b["rule"], Text.from_json(b["message"]), tuple(b["job_ids"]), b["vehicle"]
                )
                for b in found["broken"]
            ],
            [Uncovered(u["job_id"], Text.from_json(u["reason"])) for u in found["uncovered"]],
            [Text.from_json(warning) for warning in found["warnings"]],
        )
        reason = StopReason(stored["stop_reason"]) if stored["stop_reason"] else None
        return cls(verdict, reason, stored["bound"], stored["seconds"])

    def published(self, kind: str) -> dict[str, Any]:
        """As `summary.json` and the API give it."""
        verdict = self.verdict
        return {
            "kind": kind,
            "status": self.status,
            "stop_reason": self.stop_reason,
            "seconds": round(self.seconds, 3),
            "figures": _plain(verdict.figures),
            "bound": _plain(self.bound),
            "uncovered": [{"id": u.job_id, "reason": str(u.reason)} for u in verdict.uncovered],
            "broken": [vars(b) | {"message": str(b.message)} for b in verdict.broken],
            "warnings": [str(warning) for warning in verdict.warnings],
        }


@dataclass(frozen=True)
class Outcome:
    results: Book
    summary: Summary


def make_plan(planner: Planner[Any], inputs: Inputs, case: Any, stop: Stop) -> Outcome:
    """Raises NoPlan, and BadInput for what only the search can find."""
    started = time.monotonic()
    result = planner.solve(case, stop)
    stop.report(Stage.CHECKING)
    verdict = planner.check(case, result.plan)
    if verdict.broken:
        raise SolverFault("\n".join(str(broken.message) for broken in verdict.broken[:20]))
    summary = Summary(verdict, result.stop_reason, result.bound, time.monotonic() - started)
    return Outcome(result.plan, summary.with_warnings(*inputs.warnings))


def _plain(figures: Mapping[str, float]) -> dict[str, float]:
    """Python numbers rather than numpy's, and whole ones without a decimal point."""
    rounded = {name: round(float(value), 6) for name, value in figures.items()}
    return {name: int(value) if value.is_integer() else value for name, value in rounded.items()}
