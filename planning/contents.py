"""Opens a version's stored tables."""

import threading
from collections import OrderedDict
from collections.abc import Callable
from typing import Any, TypeVar

from companies.storage import fetch
from planning.models import Version
from planning.planners import get_planner
from planning.planners.duties import Duty
from planning.planners.inputs import Inputs
from planning.snapshots import unpack_inputs, unpack_results
from sheets.tables import Book

T = TypeVar("T")

# Stored files never change, so the latest are kept open. A row takes about a kilobyte.
MOST_KEPT, MOST_ROWS_KEPT = 64, 300_000


class Contents:
    """Each part is read when first asked for. Requests share it, so nothing may change it."""

    def __init__(self, kind: str, inputs_file: str, results_file: str) -> None:
        self.planner = get_planner(kind)
        self.rows_read = 0
        self._inputs_file = inputs_file
        self._results_file = results_file
        self._parts: dict[str, Any] = {}
        self._reading = threading.RLock()

    @property
    def inputs(self) -> Inputs:
        def read() -> Inputs:
            inputs = unpack_inputs(self.planner, fetch(self._inputs_file))
            self._count(inputs.sheets)
            return inputs

        return self._part("inputs", read)

    @property
    def case(self) -> Any:
        return self._part("case", lambda: self.planner.prepare(self.inputs))

    @property
    def results(self) -> Book:
        def read() -> Book:
            return self._count(unpack_results(self.planner, fetch(self._results_file)))

        return self._part("results", read)

    @property
    def duties(self) -> list[Duty]:
        return self._part("duties", lambda: self.planner.duties(self.case, self.results))

    def _part(self, name: str, read: Callable[[], T]) -> T:
        """Not cached_property, whose one lock makes every plan wait while a large one is read."""
        if name not in self._parts:
            with self._reading:
                if name not in self._parts:
                    self._parts[name] = read()
        part: T = self._parts[name]
        return part

    def _count(self, book: Book) -> Book:
        self.rows_read += sum(map(len, book.values()))
        return book


_kept: OrderedDict[tuple[str, str, str], Contents] = OrderedDict()
_keeping = threading.Lock()


def contents_of(version: Version) -> Contents:
    files = version.plan.kind, version.inputs_file, version.results_file
    with _keeping:
        contents = _kept.pop(files, None) or Contents(*files)
        while len(_kept) >= MOST_KEPT or sum(c.rows_read for c in _kept.values()) > MOST_ROWS_KEPT:
            _kept.popitem(last=False)
        _kept[files] = contents
    return contents
