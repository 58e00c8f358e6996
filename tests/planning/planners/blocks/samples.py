from pathlib import Path

from planning.planners import blocks
from planning.planners.blocks.planner import PLANNER
from solvers.control import Stop

DEMO = Path(blocks.__file__).parent / "demo"


def demo(**settings):
    return PLANNER.read(DEMO, {name: str(value) for name, value in settings.items()})


def planned(inputs):
    """The case, the result, and the verdict on it, which must be clean."""
    case = PLANNER.prepare(inputs)
    result = PLANNER.solve(case, Stop())
    verdict = PLANNER.check(case, result.plan)
    assert verdict.broken == []
    return case, result, verdict
