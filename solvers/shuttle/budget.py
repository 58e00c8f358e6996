"""How much of a time limit is left for searching."""

from solvers.control import Stop
from solvers.shuttle.queues import Queues

FINISHING_SHARE = 0.04
FINISHING_SECONDS_A_QUEUE, FINISHING_SECONDS_A_STUDENT = 1e-4, 1e-5


def seconds_to_search(queues: Queues, stop: Stop) -> float:
    """Leaves time for the timetable, the check and the files."""
    reserve = sum(
        FINISHING_SECONDS_A_QUEUE + FINISHING_SECONDS_A_STUDENT * queue.students for queue in queues
    )
    left = stop.remaining
    return min(left * (1 - FINISHING_SHARE), max(left - reserve, left / 2))
