"""A small school run, as files."""

from planning.outcomes import make_plan
from planning.planners.shuttle.planner import PLANNER
from solvers.control import Stop

PLACES = ["G", "A", "B", "X", "Y"]
# Every drive takes ten minutes.
RUN = {
    "places": "place_id,name,lat,lon\nG,Depot,37.5,127\nA,Harbour,37.51,127\nB,Hill,37.52,127.01\n"
    "X,North School,37.53,127\nY,East School,37.52,127.03",
    "travel_times": "from_place,to_place,minutes\n"
    + "\n".join(f"{a},{b},10" for a in PLACES for b in PLACES if a != b),
    "schools": "place_id,earliest,latest\nX,08:20,08:30\nY,08:20,08:30",
    "buses": "depot,bus_type,seats,count\nG,coach,40,2",
    "demand": "place_id,school,students\nA,X,12\nA,Y,8\nB,Y,15",
}


def inputs_of(folder, settings=None, /, **tables):
    """A table given as None is left out."""
    for old in folder.glob("*.csv"):
        old.unlink()
    for name, text in (RUN | tables).items():
        if text is not None:
            (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    return PLANNER.read(folder, settings or {})


def plan_of(inputs):
    case = PLANNER.prepare(inputs)
    return case, make_plan(PLANNER, inputs, case, Stop())


def routes(results):
    calls = {(row["bus_id"], row["sequence"]): row["place_id"] for row in results["visits"]}
    return {bus: "".join(p for (b, _), p in calls.items() if b == bus) for bus, _ in calls}
