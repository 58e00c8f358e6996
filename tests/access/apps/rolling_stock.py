"""Maintenance, workshop slots and routings."""

from datetime import date

from fleet.maintenance import requests
from fleet.models import Vehicle
from planning.planners.rolling_stock.models import ConfirmedDay
from registers.services import load
from tests.access.table import PLANNER, VIEWER, page
from tests.registers.rows import book, sheet

AFTER = ["registers", "planning"]


def samples(world):
    mark, bus, today = world.mark, world.bus, world.company.today()
    rule, slot = mark("oil"), f"G,09:00,12:00,{mark('oil')},2"
    routing = f"service,{mark('express')},A,06:00,B,20:00,900"
    routing_columns = "routing_id,kind,trainset_type,from_place,departure,to_place,arrival,km"
    tables = book(
        sheet(
            "maintenance_rules", "rule_id,trainset_type,max_km,cost", f"{rule},{mark('city')},100,1"
        ),
        sheet("maintenance_state", "trainset_id,rule_id,km_since", f"{bus},{rule},95"),
        sheet("maintenance_records", "vehicle_id,rule_id,date", f"{bus},{rule},2020-01-01"),
        sheet("distances_run", "vehicle_id,date,km", f"{bus},2020-01-02,99"),
        sheet(
            "weekly_slots", "slot_id,place_id,start,end,rules,capacity", f"{mark('week')},{slot}"
        ),
        sheet("slot_exceptions", "slot_id,date,capacity", f"{mark('week')},2020-01-01,0"),
        sheet(
            "workshop_slots",
            "slot_id,place_id,start,end,rules,capacity,date",
            f"{mark('extra')},{slot},{today}",
        ),
        sheet("weekly_routings", routing_columns, f"{mark('W')},{routing}"),
        sheet("routings", f"{routing_columns},date", f"{mark('D')},{routing},{today}"),
    )
    load(world.planner, tables)
    world.maintenance_request = requests.report(
        world.planner, Vehicle.objects.get(code=bus), mark("Mirror"), True, today
    )
    ConfirmedDay.objects.create(
        company=world.company,
        kind="blocks",
        day=date(2020, 1, 2),
        version=world.version,
        confirmed_by=mark("Clerk"),
    )


def lines(world):
    pk = world.maintenance_request.pk
    for name in ("workshops", "maintenance-due", "maintenance-requests"):
        yield from page(name, get=VIEWER)
    yield from page("maintenance-request", pk, get=VIEWER)
    yield from page("maintenance-step", pk, "decline", get=PLANNER, post=PLANNER)
    for name in ("maintenance-report", "build-routings"):
        yield from page(name, get=PLANNER, post=PLANNER)
    yield from page("confirm-days", get=VIEWER, post=PLANNER)
    yield from page("confirm-day", world.version.days_in_force.get().pk, get=PLANNER, post=PLANNER)
