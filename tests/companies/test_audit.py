import csv
import json
from datetime import UTC, datetime

import pytest
from django.core import serializers
from django.core.management import call_command
from django.db import IntegrityError, connection, transaction

from companies import audit
from companies.audit_reading import FieldChange, field_changes
from companies.middleware import working_for
from companies.models import AuditEvent, Company, User
from companies.models.audit import LogIsAppendOnly

TAMPERING = {
    "sqlite": ["INSERT OR REPLACE INTO companies_auditevent SELECT * FROM companies_auditevent"],
    "postgresql": ["SET CONSTRAINTS ALL IMMEDIATE; TRUNCATE companies_auditevent"],
}


@pytest.fixture
def event(planner):
    return audit.record(planner, "bus.changed", before={"seats": 45}, after={"seats": 49})


def assert_database_refuses_tampering():
    everywhere = ["UPDATE companies_auditevent SET action = ''", "DELETE FROM companies_auditevent"]
    for statement in everywhere + TAMPERING[connection.vendor]:
        with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
            connection.cursor().execute(statement)


def test_the_model_refuses_to_change_or_delete(event):
    events = AuditEvent.objects.all()
    for tamper in (event.save, event.delete, events.delete, lambda: events.update(action="")):
        with pytest.raises(LogIsAppendOnly):
            tamper()


def test_the_database_refuses_too(event):
    assert_database_refuses_tampering()
    assert AuditEvent.objects.get().action == "bus.changed"


def test_an_emptied_database_takes_its_log_back_and_guards_it(transactional_db, event):
    backup = serializers.serialize("json", [*Company.objects.all(), *User.objects.all(), event])
    call_command("flush", interactive=False, inhibit_post_migrate=True)
    assert not AuditEvent.objects.exists()
    for row in serializers.deserialize("json", backup):
        row.save()
    assert AuditEvent.objects.get().after == {"seats": 49}
    assert_database_refuses_tampering()


def test_before_and_after_are_read_field_by_field():
    before = {"changed": [{"id": "A", "name": "Old"}], "removed": [{"id": "B"}]}
    after = {"changed": [{"id": "A", "name": "New"}], "rows_added": 0}
    assert field_changes(AuditEvent(before=before, after=after)) == [
        FieldChange("changed › 1 › id", "A", "A"),
        FieldChange("changed › 1 › name", "Old", "New"),
        FieldChange("removed › 1", "id: B", ""),
        FieldChange("rows_added", "", "0"),
    ]


def test_an_event_shows_its_values_on_the_site_and_in_the_admin(signed_in, administrator, event):
    for url in (event.get_absolute_url(), f"/admin/companies/auditevent/{event.pk}/change/"):
        assert '<td>45</td><td class="fw-bold">49</td>' in signed_in(administrator).get(url).text


@pytest.mark.parametrize(
    ("query", "actions"),
    [
        ({}, ["bus.changed", "place.added"]),
        ({"actor_name": "planner@hill.example"}, ["bus.changed"]),
        ({"action": "place.added"}, ["place.added"]),
        ({"channel": "api"}, ["place.added"]),
        ({"q": "harb"}, ["place.added"]),
        ({"target_type": "depots.place", "target_id": "7"}, ["place.added"]),
        ({"since": "2020-03-02", "until": "2020-03-02"}, ["place.added"]),  # The day in Seoul.
        ({"until": "2020-03-01"}, []),
    ],
)
def test_the_list_and_the_export_follow_the_same_filter(
    query, actions, signed_in, administrator, outsider, company, event
):
    AuditEvent.objects.create(
        company=company,
        at=datetime(2020, 3, 1, 16, tzinfo=UTC),
        channel="api",
        action="place.added",
        target_type="depots.place",
        target_id="7",
        target_name="Harbour",
    )
    with working_for(outsider.company):
        audit.record(outsider, "place.added")
    client = signed_in(administrator)
    listed = client.get(company.url("audit_log"), query).context["page"]
    assert sorted(each.action for each in listed) == actions
    assert [row["action"] for row in rows(client.get("/c/hill/audit/export/", query))] == actions


def rows(response):
    return list(csv.DictReader(response.getvalue().decode("utf-8-sig").splitlines()))


def test_a_filter_that_cannot_be_read_exports_nothing(signed_in, administrator, event):
    answer = signed_in(administrator).get("/c/hill/audit/export/", {"since": "yesterday"})
    assert list(answer.context["form"].errors) == ["since"]


def test_an_export_keeps_values_and_runs_no_formula(signed_in, administrator, company):
    company.name = "=1+1"
    event = audit.record(administrator, "company.changed", company, after={"name": "배차"})
    ticked = {"action": "export", "_selected_action": event.pk}
    [row] = rows(signed_in(administrator).post("/admin/companies/auditevent/", ticked))
    assert (row["target_name"], row["before"]) == ("'=1+1", "")
    assert json.loads(row["after"]) == {"name": "배차"}
    assert row["at"].endswith("+09:00")
