"""What is typed for a counter is never silently taken for something else."""

from datetime import timedelta

import pytest

from fleet.models import CounterReading, MaintenanceRequest, MaintenanceRule, Vehicle
from tests.forms import send


@pytest.fixture
def read(operator):
    operator.enter(maintenance_rules="rule_id,trainset_type,max_km,cost\nA,city,10000,1")
    url = operator.company.url("register-add", "maintenance_state")
    reading = {"trainset_id": "71", "rule_id": "A", "last_done": "2020-11-01"}
    return lambda km: send(operator.planning, url, km_since=km, **reading)


@pytest.mark.parametrize("typed", ["9.500", "9,500"])
def test_a_number_that_may_be_thousands_is_asked_about(read, typed):
    assert "Write this as 9500 or as 9.5." in read(typed).text
    read("9.125")
    assert CounterReading.objects.get().km_since == 9.125


@pytest.mark.parametrize(("days_ago", "warned"), [(2, True), (0, False)])
def test_closing_work_that_a_later_reading_overrules_says_so(operator, read, days_ago, warned):
    read("9500")
    client, company = operator.planning, operator.company
    defect = {
        "vehicle": Vehicle.objects.get(code="71").pk,
        "rule": MaintenanceRule.objects.get().pk,
    }
    send(client, company.url("maintenance-report"), description="Oil", may_run="False", **defect)
    url = company.url("maintenance-step", MaintenanceRequest.objects.get().pk, "close")
    closed = send(client, url, done_on=company.today() - timedelta(days_ago))
    assert MaintenanceRequest.objects.get().record
    assert ("It has not started anew" in closed.text) == warned
    assert ("9,500" in operator.page("maintenance-due")) == warned
