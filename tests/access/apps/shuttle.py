from planning.planners.shuttle.models import School
from registers.services import load
from tests.access.table import ADMINISTRATOR, VIEWER, page
from tests.plans import solved, uploaded
from tests.registers.rows import book, sheet

AFTER = ["registers"]


def samples(world):
    """`world.school` is at place B, and `world.shuttle_version` is a draft that serves it."""
    tables = {
        "schools": "place_id,earliest,latest\nB,08:00,08:30",
        "demand": "place_id,school,students\nA,B,5",
        "running_totals": "place_id,time,school,students\nA,07:30,B,2",
        "arrival_rates": "place_id,school,start,end,students_per_hour\nA,B,07:30,07:35,12",
    }
    load(world.planner, book(*(sheet(name, *text.split()) for name, text in tables.items())))
    world.school = School.objects.get()
    tables["places"] = f"place_id,name,lat,lon\nA,{world.mark('Stop')},37,127\nB,,37.01,127"
    tables["buses"] = "depot,bus_type,seats\nB,coach,40"
    world.shuttle_version = solved(world.planner, uploaded(world.planner, tables, kind="shuttle"))


def lines(world):
    yield from page("stop_timetables", world.shuttle_version.pk, get=VIEWER)
    yield from page("school_partner", world.school.pk, get=ADMINISTRATOR, post=ADMINISTRATOR)
