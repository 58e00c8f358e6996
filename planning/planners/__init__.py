"""The planners. Each folder here that has a `planner.py` is one, named after its kind."""

from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from planning.planners.interface import Planner

PACKAGES = {
    module.parent.name.replace("_", "-"): f"{__name__}.{module.parent.name}"
    for module in sorted(Path(__file__).parent.glob("*/planner.py"))
}
KINDS = tuple(PACKAGES)


@cache
def get_planner(kind: str) -> Planner[Any]:
    # Imported on demand, so that one kind's solve never waits for another's libraries.
    planner: Planner[Any] = import_module(f"{PACKAGES[kind]}.planner").PLANNER
    return planner
