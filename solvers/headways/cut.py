"""The best timetable within given windows, the fleet limit included, as a minimum cut.

The graph is layered, as in Ishikawa (2003), "Exact Optimization for Markov Random Fields with
Convex Priors". A node says "run k leaves at minute t or later", and is true on the source's side.
Each limit is an implication between two nodes, so an arc that cannot be cut. Each term of waiting
is paid when one node is true and another false, so an arc of that capacity.
"""

import numpy as np

from solvers.control import Stop
from solvers.headways.costs import Costs
from solvers.headways.limits import Limits, Windows
from solvers.headways.max_flow import SINK, SOURCE, source_side
from solvers.headways.problem import Floats, Ints

TRUE, FALSE = SOURCE, SINK
UNCUTTABLE = 2**60
FINEST_UNIT = 1e-9  # Passenger-minutes.


def arc_count(costs: Costs, windows: Windows) -> int:
    return int((windows[1] - windows[0]).sum()) * costs.terms.shape[1]


def best_within(costs: Costs, limits: Limits, windows: Windows, stop: Stop) -> Ints | None:
    """[run], minutes. `windows` come from `Limits.windows`. None if `stop` fell due first."""
    low, high = windows
    if (low == high).all():
        return low
    offsets = np.concatenate([[2], 2 + (high - low).cumsum()])

    def node(run: Ints, minute: Ints) -> Ints:
        inside = offsets[run] + minute - low[run] - 1
        return np.where(minute <= low[run], TRUE, np.where(minute > high[run], FALSE, inside))

    run, minute = _spans(low + 1, high)
    here = node(run, minute)  # The first and last runs are fixed, so each of these has neighbours.
    reached_from = np.searchsorted(limits.latest, minute)
    implied = [
        (here, node(run, minute - 1)),
        (here, node(run + 1, limits.soonest[minute])),
        (here, node(run - 1, reached_from)),
    ]
    lends = np.isin(run, limits.same_bus()[0])
    implied.append(
        (here[lends], node(run[lends] + (limits.buses or 0), limits.ready[minute[lends]]))
    )

    rise = costs.leaving[minute] - costs.leaving[minute - 1]
    paid = [(here, np.full_like(here, FALSE), rise), (np.full_like(here, TRUE), here, -rise)]
    before, through = _spans(low[:-1] + 2, high[1:])
    still_waiting = node(before + 1, through)
    for gap in range(1, costs.terms.shape[1]):
        paid.append((still_waiting, node(before, through - gap), costs.terms[through, gap]))

    true = source_side(_arcs(implied, paid), stop)
    if true is None:
        return None
    return low + np.bincount(run[np.isin(here, true)], minlength=len(low))


def _spans(first: Ints, last: Ints) -> tuple[Ints, Ints]:
    """Every (k, t) with first[k] <= t <= last[k]."""
    sizes = np.maximum(last - first + 1, 0)
    index = np.repeat(np.arange(len(sizes)), sizes)
    return index, np.arange(sizes.sum()) - (sizes.cumsum() - sizes - first)[index]


def _arcs(implied: list[tuple[Ints, Ints]], paid: list[tuple[Ints, Ints, Floats]]) -> Ints:
    tails, heads, prices = (np.concatenate(part) for part in zip(*paid, strict=True))
    open_ = (tails != FALSE) & (heads != TRUE) & (prices > 0) & ((tails != TRUE) | (heads != FALSE))
    unit = max(FINEST_UNIT, 2 * prices[open_].sum() / UNCUTTABLE)
    arcs = [np.stack([tails[open_], heads[open_], np.rint(prices[open_] / unit).astype(np.int64)])]
    for tails, heads in implied:
        arcs.append(np.stack([tails, heads, np.full_like(tails, UNCUTTABLE)])[:, heads != TRUE])
    return np.hstack(arcs)
