from pathlib import Path

from planning.planners import blocks
from planning.planners.blocks.planner import PLANNER
from solvers.control import Stop
from tests.plans import SMALL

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


def written(folder, settings=None, **tables):
    """The small timetable of the site's tests, with tables added or replaced, read from files."""
    for name, text in (SMALL | tables).items():
        if text:
            (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    return PLANNER.read(folder, {name: str(value) for name, value in (settings or {}).items()})


def trips(*rows, more=""):
    return "\n".join([f"trip_id,route_id,from_place,departure,to_place,arrival{more}", *rows])


def chains(results):
    """The jobs of each block, by its id."""
    blocks = {}
    for row in results["assignments"]:
        blocks.setdefault(row["block_id"], []).append(row["job_id"])
    return blocks
