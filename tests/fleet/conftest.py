from datetime import datetime, time, timedelta

import pytest

from fleet.models import Vehicle
from registers.services import load
from tests.registers.rows import book, sheet


@pytest.fixture
def today(company):
    return company.today()


@pytest.fixture
def clock(company, today, monkeypatch):
    """`clock(2, 13)` makes it 13:00 two days after the test began."""

    def move_to(days, hour):
        now = datetime.combine(today + timedelta(days), time(hour), company.zone)
        monkeypatch.setattr("django.utils.timezone.now", lambda: now)

    return move_to


@pytest.fixture
def bus(planner, today):
    load(
        planner,
        book(
            sheet("places", "place_id,name", "G,Quay Works"),
            sheet("buses", "bus_id,depot,bus_type,seats", "B1,G,city,45", "B2,G,city,45"),
            sheet(
                "maintenance_rules",
                "rule_id,trainset_type,max_km,max_days,cost,includes",
                "service,city,1000,,5,wash",
                "wash,city,,7,1,",
            ),
            sheet(
                "maintenance_state",
                "trainset_id,rule_id,km_since,last_done",
                "B1,service,400,",
                f"B1,wash,,{today - timedelta(days=8)}",
            ),
            sheet(
                "weekly_slots",
                "slot_id,place_id,start,end,rules,capacity",
                "pit,G,09:00,12:00,service,1",
            ),
        ),
    )
    return Vehicle.objects.get(code="B1")
