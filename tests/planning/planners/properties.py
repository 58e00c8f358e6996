"""What the seeded properties of the planners share."""

import math
import threading
from itertools import count

from planning.outcomes import make_plan
from planning.planners.interface import NoPlan
from solvers.control import Stop

NO_PLAN = (math.inf,)


def read_tables(planner, folder, tables, **settings):
    """Each table is its header and then its rows, as tuples."""
    for name, (header, *rows) in tables.items():
        lines = [",".join("" if cell is None else str(cell) for cell in row) for row in rows]
        (folder / f"{name}.csv").write_text("\n".join([header, *lines]))
    return planner.read(folder, {name: str(value) for name, value in settings.items()})


def summary_of(planner, inputs, stop=None):
    """None where there is no plan. With no deadline, the machine's load changes nothing."""
    try:
        return make_plan(planner, inputs, planner.prepare(inputs), stop or Stop()).summary
    except NoPlan:
        return None


def ranked(summary, aims):
    """Less is better, and any plan is better than none."""
    return tuple(summary.verdict.figures.get(aim, 0) for aim in aims) if summary else NO_PLAN


class CancelledAtLook(threading.Event):
    """A cancel flag that is found set from the nth time that it is looked at."""

    def __init__(self, look):
        super().__init__()
        self.look, self.looks = look, count()

    def is_set(self):
        return next(self.looks) >= self.look


def stopped_early(planner, inputs, stops=6):
    """Summaries of solves that are cancelled at once, and at looks spread over a whole solve."""
    whole = CancelledAtLook(math.inf)
    summary_of(planner, inputs, Stop(cancelled=whole))
    looks = next(whole.looks)
    for look in sorted({round(looks ** (n / stops)) - 1 for n in range(stops + 1)}):
        yield summary_of(planner, inputs, Stop(cancelled=CancelledAtLook(look)))
