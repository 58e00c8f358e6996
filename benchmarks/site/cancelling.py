"""Starts runs in an install, and times their cancels."""

import time
from dataclasses import dataclass
from datetime import date

from benchmarks.site.install import Install, wait_for
from benchmarks.site.people import Browser, found_company
from companies.middleware import working_for
from planning.desks import Work
from planning.models import Run
from planning.planners import get_planner
from planning.planners.inputs import Inputs
from planning.runs import start_run
from planning.sources import Source

TIME_LIMIT = 120


@dataclass(frozen=True)
class Cancel:
    stage: str
    seconds: float
    outcome: str
    as_promised: bool


class Canceller:
    def __init__(self, install: Install) -> None:
        _, self.port = install.start_web(with_workers=True)
        self.actor = found_company("cancel")
        self.company, self.browser = self.actor.company, Browser(self.actor)

    def cancel_after(self, kind: str, inputs: Inputs, seconds: float) -> Cancel | None:
        """None if the run had finished by then."""
        days = tuple(get_planner(kind).days(inputs)) or (date(2099, 1, 5),)
        with working_for(self.company):
            run = start_run(self.actor, Source(kind, Work(days), inputs), time_limit=TIME_LIMIT)
            row = Run.objects.filter(pk=run.pk)
            wait_for(row.exclude(status=Run.Status.WAITING).exists, "the run to start", 900)
            time.sleep(seconds)
            before = row.get()
            if before.status == Run.Status.DONE:
                return None
            asked = time.monotonic()
            self.browser.ask(self.port, self.company.url("cancel_run", run.pk), {})
            wait_for(row.exclude(status__in=Run.UNFINISHED).exists, "the cancel")
            waited = time.monotonic() - asked
            return Cancel(before.progress.get("stage", ""), waited, *_judge(before, row.get()))


def _judge(before: Run, after: Run) -> tuple[str, bool]:
    if after.status == Run.Status.FAILED:
        return f"FAILED: {after.faults[0]}", False
    if after.status == Run.Status.DONE:
        return "finished meanwhile", True
    if after.best_so_far:
        return "best plan offered", True
    if before.progress.get("figures"):
        return "PLAN LOST", False
    return "no plan yet", True
