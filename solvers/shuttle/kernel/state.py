"""The arrays that the kernel works on. It allocates nothing itself.

Times are seconds, and so are prices and the temperature. Loads are students. A node is a position
in a route, and a part is those of a call's students who go to one school.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numba import njit

Records = Any  # An array of one of the record types below.
F = TypeVar("F", bound=Callable[..., Any])

NOBODY = -1
TRIAL, CHOSEN = -1, -2  # Rows of `nodes`, after the buses' own, for routes being tried.


def inner(function: F) -> F:
    """Compiled into its callers. Reference counts and Python wrappers would only cost time."""
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    compiled: F = njit(nogil=True, error_model="numpy", **options)(function)
    return compiled


def inlined(function: F) -> F:
    """For a function with one caller. numba optimises a function anew at each level above it."""
    compiled: F = njit(inline="always")(function)
    return compiled


def _record(integers: str, reals: str = "") -> np.dtype[Any]:
    fields = [(name, "i8") for name in integers.split()] + [(name, "f8") for name in reals.split()]
    return np.dtype((np.record, fields), align=True)


RULES = _record("max_ride partial same_bus mixed most_seats")
GROUP = _record("time school end")  # `end` counts from the head of its queue.
SCHOOL = _record("place earliest latest")
FLEET = _record("origin depot seats free_from back_by under_way first_bus end_bus top")
# `site` numbers the places that must get a call. `goal` students are wanted, and each one short
# of that costs `price`. No more than `ceiling` can be carried.
QUEUE = _record(
    "place first_group end_group first_call most_calls opens only_fleet site distance moment"
    " ceiling goal calls taken saved",
    "price",
)
# A call leaves at `opens` or later and, unless it fills the bus, before `next_comes`.
# `leaves_by` keeps it ahead of the next call at its queue.
CALL = _record("queue bus first end dwell first_comes opens next_comes leaves_by schools")
PART = _record("school students")
BUS = _record("fleet length driving running moved counted saved dirty")
CHOICE = _record("bus length end opens", "score")  # The best place found for a call.
# `code` is a call, or ~school. Node 0 is where the bus starts. `elapsed` leaves out waiting, and
# `slack` is how much longer the leg after the node may get before someone rides too long.
NODE = _record("code place earliest latest dwell load elapsed slack boarded_at")
# A solution outside the search: each bus's calls in order, `queue` being ~school at a school.
STEP = _record("bus queue ordinal first end opens")
TALLY = _record("students short missed moved buses driving running", "loss")
CONTROL = _record(
    "random bus_limit squeezing steady mean_removed retries saved_buses saved_queues wanting"
    " best_steps",
    "temperature blink whim focus swap_rate price_step miss_price bus_price move_price"
    " running_weight",
)
NOW, BEFORE, BEST = 0, 1, 2  # Rows of `tally`.


class State(NamedTuple):
    # The problem.
    rules: Records  # [1] RULES
    travel: Records  # [from, to], seconds
    travel_to: Records  # [to, from], so that both directions are read along a row.
    dwell: Records  # [0 boarding or 1 alighting, students], seconds
    groups: Records  # [group] GROUP, queue by queue
    schools: Records  # [school] SCHOOL
    near: Records  # [queue, rank]: itself, then others that are close in place and time
    homes: Records  # [call]: the fleet that made it in an earlier plan
    # The solution.
    fleets: Records  # [fleet] FLEET
    queues: Records  # [queue] QUEUE
    calls: Records  # [2 x call] CALL. The second half holds them as before this iteration.
    parts: Records  # [2 x call, part] PART
    buses: Records  # [bus] BUS
    nodes: Records  # [bus + 2, position] NODE
    sites: Records  # [site]: how many of its queues have a call
    tally: Records  # [NOW, BEFORE or BEST] TALLY
    best: Records  # [step] STEP
    # Working space.
    control: Records  # [1] CONTROL
    choice: Records  # [1] CHOICE
    halt: Records  # [1], which another thread sets to end the search
    saved_codes: Records  # [n, 0] is the bus, [n, 1] its length, and its codes follow.
    saved_queues: Records  # [n, 0] is the queue, and [n, 1] its number of calls.
    wanting: Records  # The queues that are short of their goal.
    pool: Records  # The queues to be given calls in this iteration.
    keys: Records  # As `pool`: the sort key, and then whether every bus is tried.
    aboard: Records  # [0, school] students, and [1, school] where the first of them boarded.


@inner
def uniform(control: Records) -> float:
    """Lehmer's generator, which gives the same numbers compiled and uncompiled."""
    control.random = control.random * 48271 % 2147483647
    return control.random / 2147483647


@inner
def below(control: Records, limit: int) -> int:
    return int(uniform(control) * limit)
