"""The forms of registers and requests, filled in as a person does."""

import json
from html import unescape

from fleet.models import MaintenanceRequest


def send(client, url, **typed):
    """Sends the form as it opens, but for what is typed. Returns the page that follows."""
    context = client.get(url).context
    form = context["adminform"].form if "adminform" in context else context["form"]
    values = {field.name: field.value() for field in form} | typed
    sent = {name: value for name, value in values.items() if value not in (None, False)}
    return client.post(url, sent | typed, follow=True)


def words(page):
    return unescape(page.text)


def api_warnings(answer):
    assert answer.status_code < 300, answer.content
    return " ".join(json.loads(answer.get("Baecha-Warnings", "[]")))


def booked(client, company, vehicle, deadline, slot, may_run=True, rule="", **choices):
    """Reports, accepts and schedules. Returns the request."""
    asked = {"vehicle": vehicle.pk, "description": "Brakes", "deadline": deadline, "rule": rule}
    send(client, company.url("maintenance-report"), **asked, may_run=str(may_run))
    request = MaintenanceRequest.objects.latest("pk")
    send(client, company.url("maintenance-step", request.pk, "accept"))
    send(client, company.url("maintenance-step", request.pk, "schedule"), slot_id=slot, **choices)
    request.refresh_from_db()
    return request


def calendar(client, company, day):
    """Each line of the workshops' calendar on that day: who is expected, and the capacity."""
    lines = client.get(company.url("workshops"), {"from": day}).context["lines"]
    return [(loads[0].vehicles, loads[0].capacity) for *_line, loads in lines]
