"""Dynamic programming: a shortest path over (run, minute). It keeps every limit but the fleet's.

A second pass, backwards, gives the least cost through each state, and so rules out the dear ones.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from solvers.headways.costs import Costs
from solvers.headways.limits import Limits, Windows
from solvers.headways.problem import Floats, Ints


class Programme:
    def __init__(self, costs: Costs, limits: Limits, windows: Windows) -> None:
        self.windows = windows
        size, self.longest = len(costs.leaving), costs.terms.shape[1]
        minutes = np.arange(size)[:, None]
        before = minutes - np.arange(self.longest + 1)
        inside = np.maximum(before, 0)
        allowed = (before >= 0) & (limits.soonest[inside] <= minutes)
        allowed &= minutes <= limits.latest[inside]
        # [minute, headway]: the cost of a departure that long after the one before.
        self.steps = np.where(allowed, costs.headways + costs.leaving[:, None], np.inf)
        self.least = self._forwards()  # [run, minute]: the least cost of the runs up to that one.

    def best(self, runs: int | None = None) -> Ints:
        """The cheapest timetable whose last run, the last of all by default, ends the day."""
        minutes = [len(self.steps) - 1]
        for run in range((runs or len(self.least)) - 2, -1, -1):
            at = minutes[-1]
            earlier = self.least[run, max(at - self.longest, 0) : at + 1][::-1]
            minutes.append(at - int((earlier + self.steps[at, : len(earlier)]).argmin()))
        return np.array(minutes[::-1])

    def windows_below(self, cost: float) -> Windows:
        """Outside these, no timetable costs that little."""
        possible = self.least + self._backwards() <= cost * (1 + 1e-12) + 1e-6
        return possible.argmax(axis=1), possible.shape[1] - 1 - possible[:, ::-1].argmax(axis=1)

    def _forwards(self) -> Floats:
        low, high = self.windows
        padded = np.full((len(low), self.longest + len(self.steps)), np.inf)
        least = padded[:, self.longest :]
        earlier = sliding_window_view(padded, self.longest + 1, axis=1)[:, :, ::-1]
        least[0, 0] = 0
        for run in range(1, len(low)):
            span = slice(low[run], high[run] + 1)
            least[run, span] = (earlier[run - 1, span] + self.steps[span]).min(axis=1)
        return least

    def _backwards(self) -> Floats:
        (low, high), size = self.windows, len(self.steps)
        onward = np.full(self.steps.shape, np.inf)
        for headway in range(1, min(self.longest + 1, size)):
            onward[:-headway, headway] = self.steps[headway:, headway]
        rest = np.full((len(low), size + self.longest), np.inf)
        later = sliding_window_view(rest, self.longest + 1, axis=1)
        rest[-1, size - 1] = 0
        for run in range(len(low) - 2, -1, -1):
            span = slice(low[run], high[run] + 1)
            rest[run, span] = (later[run + 1, span] + onward[span]).min(axis=1)
        return rest[:, :size]
