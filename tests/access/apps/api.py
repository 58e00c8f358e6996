"""The API's addresses, by token and by a partner's key, which has every scope and no grant."""

import json

from api.models import Receipt
from registers.catalogue import REGISTERS
from tests.access.table import (
    ADMINISTRATOR,
    ANYONE,
    APPROVER,
    EVERYONE,
    MEMBERS,
    PLANNER,
    VIEWER,
    Line,
    page,
)

AFTER = ["charter", "partners", "planning", "registers", "rolling_stock", "shuttle", "smartcard"]
LET_IN = (200, 201, 202, 204, 400, 409, 415)


def samples(world):
    Receipt.objects.create(company=world.company, caller="partner 0", key=world.mark("retry"))


def call(method, name, /, *args, least, partner=403, status=200, query=None, **data):
    """The outsider has an API too: their own lists are open to them, and our ids are not."""
    let_in = status if method == "GET" else LET_IN
    answers = {f"token {n}": let_in if role >= least else 403 for n, role in MEMBERS.items()}
    answers |= {"anonymous": 401, "partner": partner}
    answers["token outsider"] = 404 if any(isinstance(arg, int) for arg in args) else let_in
    return Line(f"api:{name}", args, method, answers, query or {}, json.dumps(data), None)


def lines(world):
    yield from page("api:docs", get=ANYONE)
    yield Line("api:schema", (), "POST", dict.fromkeys(EVERYONE, 405))
    yield Line("api:unknown", ("v1/nothing/",), "GET", dict.fromkeys(EVERYONE, 404))
    yield Line("api:me", (), "GET", {"administrator": 401}, trespasser=None)  # No session opens it.
    for part in (_for_partners, _plans, _review, _charter, _maintenance, _files, _registers):
        yield from part(world)


def _for_partners(world):
    for name in ("me", "changes", "approved-plans", "places", "schools"):
        yield call("GET", name, least=VIEWER, partner=200)
    yield call("GET", "school-demand", world.school.pk, least=VIEWER, partner=404)
    yield call("PUT", "school-demand", world.school.pk, least=PLANNER, partner=404)
    approved = world.version.pk
    yield call("GET", "approved-plan", approved, least=VIEWER, partner=404)
    yield call("GET", "approved-plan-file", approved, "places.csv", least=VIEWER, partner=404)


def _plans(world):
    pk, run = world.submitted.pk, world.version.run
    for name in ("kinds", "plans", "runs", "versions"):
        yield call("GET", name, least=VIEWER)
    yield call("GET", "defaults", "blocks", least=VIEWER)
    yield call("PUT", "defaults", "blocks", least=ADMINISTRATOR, settings={})
    yield call("POST", "uploads", least=PLANNER)
    yield call("POST", "runs", least=PLANNER)
    yield call("GET", "run", run.pk, least=VIEWER)
    for name in ("cancel-run", "retry-run", "keep-run"):
        yield call("POST", name, run.pk, least=PLANNER)
    for name in ("version", "duties"):
        yield call("GET", name, pk, least=VIEWER)
    yield call("GET", "version-table", pk, "assignments", least=VIEWER)
    yield call("GET", "version-file", pk, "inputs.zip", least=VIEWER)
    yield call("GET", "compare", pk, world.version.pk, least=VIEWER)
    yield call("POST", "replan", pk, least=PLANNER, settings={"date": "fixed by the work"})
    yield call("POST", "scenarios", pk, "paper", least=PLANNER)
    for name in ("moves", "try-moves", "optimise"):
        yield call("POST", name, pk, least=PLANNER, moves=[{"job_id": "none", "vehicle": None}])


def _review(world):
    pk = world.submitted.pk
    for name in ("submit", "withdraw"):
        yield call("POST", name, pk, least=PLANNER)
    for method in ("GET", "POST"):
        yield call(method, "approve", pk, least=APPROVER)
    for name in ("reject", "retire"):
        yield call("POST", name, pk, least=APPROVER, reason="No")
    yield call("GET", "comments", pk, least=VIEWER)
    yield call("POST", "comments", pk, least=PLANNER, body="Why?")


def _charter(world):
    pk = world.charter.pk
    yield call("GET", "charter-requests", least=VIEWER, partner=200)
    yield call("POST", "charter-requests", least=PLANNER, partner=400)
    yield call("GET", "charter-request", pk, least=VIEWER, partner=404)
    yield call("PATCH", "charter-request", pk, least=PLANNER, partner=404)
    yield call("POST", "cancel-charter", pk, least=PLANNER, partner=404)
    for name in ("accept-charter", "decline-charter"):
        yield call("POST", name, pk, least=PLANNER)
    yield call("GET", "quote-charter", pk, least=PLANNER, status=409, query={"day": "2020-01-01"})
    for name in ("update-charter-day", "breakdown"):
        yield call("POST", name, least=PLANNER)


def _maintenance(world):
    pk = world.maintenance_request.pk
    for name in ("maintenance-requests", "maintenance-due", "unconfirmed-days"):
        yield call("GET", name, least=VIEWER)
    yield call("POST", "maintenance-requests", least=PLANNER)
    for name in ("maintenance-request", "schedule-maintenance"):
        yield call("GET", name, pk, least=VIEWER)
    for name in ("accept-maintenance", "close-maintenance"):
        yield call("POST", name, pk, least=PLANNER)
    yield call("POST", "schedule-maintenance", pk, least=PLANNER, slot_id="none")
    yield call("POST", "decline-maintenance", pk, least=PLANNER, reason="No")
    yield call("POST", "confirm-day", world.version.days_in_force.get().pk, least=PLANNER)


def _files(world):
    pk, batch = world.file_import.pk, world.tap_batch.pk
    yield call("GET", "export", "places.csv", least=VIEWER)
    for method in ("GET", "POST"):
        yield call(method, "imports", least=PLANNER)
    for method in ("GET", "DELETE"):
        yield call(method, "import", pk, least=PLANNER)
    for name in ("revise-import", "confirm-import", "cancel-import"):
        yield call("POST", name, pk, least=PLANNER)
    yield call("GET", "tap-batches", least=VIEWER)
    yield call("POST", "tap-batches", least=PLANNER)
    yield call("GET", "tap-batch", batch, least=VIEWER)
    yield call("DELETE", "tap-batch", batch, least=PLANNER)
    yield call("POST", "cancel-tap-batch", batch, least=PLANNER)
    for method in ("GET", "PATCH"):
        yield call(method, "card-policy", least=ADMINISTRATOR)
    yield call("POST", "make-trips", world.headways.pk, least=PLANNER, name="Retimed")


def _registers(world):
    """By rule, so that a new register needs no line."""
    for name, register in REGISTERS.items():
        record = register.records(world.company).first()
        parent = [getattr(record, f"{register.parent_field}_id")] if register.parent_field else []
        row, found = (*parent, record.pk if record else 0), 200 if record else 404
        yield call("GET", f"{name}-rows", *parent, least=VIEWER)
        yield call("GET", f"{name}-row", *row, least=VIEWER, status=found)
        refused = {"token viewer": 403, "token outsider": 404}
        yield Line(f"api:{name}-rows", parent, "POST", {"token viewer": 403}, trespasser=None)
        for method in ("PATCH", "DELETE"):
            yield Line(f"api:{name}-row", row, method, refused, data="{}", trespasser=None)
