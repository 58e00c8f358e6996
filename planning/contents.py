"""Opens a version's stored tables."""

from functools import cached_property, lru_cache
from typing import Any

from companies.storage import fetch
from planning.models import Version
from planning.planners import get_planner
from planning.planners.duties import Duty
from planning.planners.inputs import Inputs
from planning.snapshots import unpack_inputs, unpack_results
from sheets.tables import Book


class Contents:
    """Each part is read when first asked for. Requests share it, so nothing may change it."""

    def __init__(self, kind: str, inputs_file: str, results_file: str) -> None:
        self.planner = get_planner(kind)
        self._inputs_file = inputs_file
        self._results_file = results_file

    @cached_property
    def inputs(self) -> Inputs:
        return unpack_inputs(self.planner, fetch(self._inputs_file))

    @cached_property
    def case(self) -> Any:
        return self.planner.prepare(self.inputs)

    @cached_property
    def results(self) -> Book:
        return unpack_results(self.planner, fetch(self._results_file))

    @cached_property
    def duties(self) -> list[Duty]:
        return self.planner.duties(self.case, self.results)


# Stored files never change. Few are kept, because a city's plan takes a hundred megabytes.
_recent = lru_cache(maxsize=4)(Contents)


def contents_of(version: Version) -> Contents:
    return _recent(version.plan.kind, version.inputs_file, version.results_file)
