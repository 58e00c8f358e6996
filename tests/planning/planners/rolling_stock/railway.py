"""A stored railway: four trainsets, and a routing each way between A and B every day."""

from datetime import timedelta

from depots.workshops.weeks import days_between
from planning.desks import Work
from planning.sources import from_company
from registers.services import load
from tests.plans import solved
from tests.registers.rows import book, places, sheet


def store_railway(actor):
    load(
        actor,
        book(
            places("A", "B"),
            sheet(
                "trainsets",
                "trainset_id,trainset_type,place_id",
                "T1,fast,A",
                "T2,fast,B",
                "T3,fast,A",
                "T4,fast,B",
            ),
            sheet(
                "maintenance_rules",
                "rule_id,trainset_type,max_km,cost",
                "check,fast,3000,1",
                "repair,fast,,2",
            ),
            sheet(
                "maintenance_state",
                "trainset_id,rule_id,km_since",
                *(f"T{n},check,{n}00" for n in (1, 2, 3, 4)),
            ),
            sheet(
                "weekly_slots",
                "slot_id,place_id,start,end,rules,capacity",
                "night,A,22:00,26:00,check;repair,1",
            ),
            sheet(
                "weekly_routings",
                "routing_id,kind,trainset_type,from_place,departure,to_place,arrival,km",
                "down,service,fast,A,06:00,B,20:00,1000",
                "up,service,fast,B,06:00,A,20:00,1000",
            ),
        ),
    )


def day(actor, offset):
    return actor.company.today() + timedelta(offset)


def source(actor, first, last):
    """Days are counted from today."""
    work = Work(tuple(days_between(day(actor, first), day(actor, last))))
    return from_company(actor.company, "rolling-stock", work)


def rosters(actor, first, last):
    return solved(actor, source(actor, first, last), {"look_ahead_days": "1"}, time_limit=600)
