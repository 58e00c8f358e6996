"""Lexicographic optimisation: minimise an aim, hold it there by a row, and go on to the next.

No aim is weighed against another, so no weight can be too small, or too large for the engine.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvers.control import Stop
from solvers.partitioning.master import Master
from solvers.partitioning.matrix import Floats, Ints, Rows

HELD_WITHIN = 1e-5
"""Room for rounding in the row that holds an aim. Totals that differ must differ by more."""


@dataclass(frozen=True)
class RankedChoice:
    columns: Ints | None  # Ids, each as often as it is taken. None: no choice was found.
    proven: bool  # The best in every aim; without a choice, that none exists.


def choose_lexicographically(
    master: Master,
    aims: Floats,
    stop: Stop,
    hint: ArrayLike | None = None,
    gap: float = HELD_WITHIN,
    share_time: bool = False,
) -> RankedChoice:
    """The whole choice that is least in the first aim, then in the second, and so on.

    `aims` is [aim, column id]; negate one that is to be maximised. The master's rows must be hard.
    It is left with a further row for each aim, and its costs are overwritten.

    `hint` is the ids of a choice that keeps to the rows, and the answer is never worse. Each aim is
    settled to within `gap`. With `share_time` an aim may take only an equal share of the time that
    is left, so that the later ones are searched even if the first cannot be proven.
    """
    chosen, proven = None if hint is None else np.array(hint, np.int64), True
    for done, aim in enumerate(aims):
        # A total of nothing cannot be bettered where no column counts for less.
        if chosen is None or aim[chosen].sum() or (aim < 0).any():
            master.cost[:] = aim
            share = stop.within(stop.remaining / (len(aims) - done)) if share_time else stop
            choice = master.choose(share, hint=chosen, gap=gap)
            if choice.columns is None:
                return RankedChoice(None, choice.proven)
            chosen, proven = choice.columns, proven and choice.proven
        if aim.any():
            master.add_rows(Rows.capacity(aim[chosen].sum() + HELD_WITHIN), aim)
    return RankedChoice(chosen, proven)
