"""The column pool of column generation: every column found so far, known by what it stands for.

Pricing finds a column again once the master has dropped it, or where rounding leaves its reduced
cost below zero. The pool brings the first kind back and ignores the second, so generation ends.
"""

from collections.abc import Callable, Hashable, Iterable
from typing import Generic, TypeVar

from numpy.typing import ArrayLike

from solvers.partitioning.master import Master
from solvers.partitioning.matrix import Columns

Key = TypeVar("Key", bound=Hashable)


class ColumnPool(Generic[Key]):
    """A key is the solver's own name for a column, such as a duty or a roster.

    The master may have other columns too, which have no key.
    """

    def __init__(self, master: Master) -> None:
        self.master = master
        self.ids: dict[Key, int] = {}  # In the order of adding.
        self.keys: dict[int, Key] = {}  # By id.

    def add(
        self, keys: Iterable[Key], build: Callable[[list[Key]], tuple[Columns, ArrayLike]]
    ) -> int:
        """Returns how many columns the relaxation has gained: the new, and the dropped.

        `build` is called once if any keys are new, and gives their columns and costs in order.
        """
        offered = dict.fromkeys(keys)
        known = (self.ids[key] for key in offered if key in self.ids)
        dropped = [column for column in known if not self.master.active[column]]
        self.master.active[dropped] = True
        if new := [key for key in offered if key not in self.ids]:
            ids = self.master.add(*build(new)).tolist()
            self.ids.update(zip(new, ids, strict=True))
            self.keys.update(zip(ids, new, strict=True))
        return len(new) + len(dropped)
