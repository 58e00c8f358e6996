import re
from datetime import timedelta
from importlib import import_module

import pytest
from django.apps import apps
from django.core.exceptions import PermissionDenied
from django.test import Client
from django.utils import timezone

from companies import accounts, members
from companies.actors import Refusal
from companies.models import AuditEvent, Role
from companies.partners import keys, services
from companies.partners.models import ApiKey, Partner
from tests.api.calling import Caller, ok, partner, problem, staff

SECRET = re.compile(r"baecha_\w{8}_\w{48}")


def test_an_administrator_issues_a_key_that_is_shown_once_and_stored_hashed(
    company, administrator, signed_in
):
    pages = signed_in(administrator)
    pages.post(company.url("register_partner"), {"name": "Sunny", "granted_kinds": ["blocks"]})
    registered = Partner.objects.get()
    asked = {"name": "Bookings", "days": 30, "scopes": ["plans:read"]}
    shown = pages.post(company.url("issue_key", registered.pk), asked)

    secret = SECRET.search(shown.text)[0]
    assert "no-store" in shown["Cache-Control"]
    kept = [ApiKey.objects.values(), AuditEvent.objects.values()]
    assert secret[-48:] not in repr([list(rows) for rows in kept])
    assert secret[-48:] not in pages.get(registered.get_absolute_url()).text
    me = Caller(ApiKey.objects.get(), secret).read("me/")
    assert (me["name"], me["role"], me["scopes"]) == ("Sunny", None, ["plans:read"])
    assert me["granted_kinds"] == ["blocks"]
    assert ApiKey.objects.get().last_used_at is not None


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer baecha_guess", "Basic YTpi", "Bearer é"])
def test_a_missing_or_unknown_key_is_asked_for(db, header):
    answer = Client().get("/api/v1/me/", headers={"Authorization": header})
    assert problem(answer, 401)["code"] == "unauthenticated"
    assert answer["WWW-Authenticate"] == "Bearer"


def test_revoking_expiry_and_suspension_work_at_once(company, administrator, signed_in):
    revoked, expired, suspended = (partner(company, name) for name in "ABC")
    for caller in (revoked, expired, suspended):
        ok(caller.get("me/"))
    signed_in(administrator).post(company.url("revoke_key", revoked.key.pk))
    ApiKey.objects.filter(pk=expired.key.pk).update(
        expires_at=timezone.now() - timedelta(seconds=1)
    )
    services.change_partner(administrator, suspended.partner, is_active=False)
    for caller, word in ((revoked, "revoked"), (expired, "expired"), (suspended, "suspended")):
        assert word in problem(caller.get("me/"), 401)["detail"]


def test_a_key_does_only_what_its_scopes_allow(company):
    caller = partner(company, scopes=["demand:read"])
    assert "plans:read" in problem(caller.get("approved-plans/"), 403)["detail"]


def test_a_key_that_may_only_book_cannot_list_the_places(company):
    booking = partner(company, "A", scopes=["requests:write", "demand:write"])
    assert "places:read" in problem(booking.get("places/"), 403)["detail"]
    assert partner(company, "B", scopes=["places:read"]).rows("places/") == []


def test_a_key_from_before_the_places_scope_keeps_what_it_could_do(company):
    booking = partner(company, "A", scopes=["requests:write"])
    reading = partner(company, "B", scopes=["plans:read"])
    import_module("companies.partners.migrations.0002_places_scope").keep_listing_places(apps, None)
    assert [each.get("places/").status_code for each in (booking, reading)] == [200, 403]


def test_a_token_carries_the_present_role_and_ends_with_the_membership(
    company, administrator, planner
):
    caller, member = staff(planner), company.memberships.get(user=planner.user)
    ok(caller.post("data/places/", {"place_id": "A"}), 201)
    event = AuditEvent.objects.first()
    assert (event.user, event.channel) == (planner.user, "api")

    members.change_role(administrator, member, Role.VIEWER)
    problem(caller.post("data/places/", {"place_id": "B"}), 403)
    assert caller.read("me/")["role"] == "viewer"

    members.remove(administrator, member)
    company.memberships.create(user=planner.user, role=Role.PLANNER)
    problem(caller.get("me/"), 401)


def test_a_token_ends_when_its_holder_is_shut_out(planner, as_planner):
    planner.user.is_active = False
    planner.user.save()
    problem(as_planner.get("me/"), 401)


def test_a_password_reset_revokes_that_persons_tokens(planner, as_planner, as_approver):
    accounts.set_password(planner.user, "another long walk home", by_link=True)
    problem(as_planner.get("me/"), 401)
    ok(as_approver.get("me/"))


def test_people_see_and_revoke_only_their_own_tokens(company, viewer, as_planner, signed_in):
    pages = signed_in(viewer)
    secret = SECRET.search(pages.post(company.url("tokens"), {"name": "Mine", "days": 5}).text)[0]
    own = ApiKey.objects.get(name="Mine")
    listed = pages.get(company.url("tokens")).text
    assert own.prefix in listed
    assert as_planner.key.prefix not in listed
    assert pages.post(company.url("revoke_key", as_planner.key.pk)).status_code == 403
    pages.post(company.url("revoke_key", own.pk))
    problem(Caller(own, secret).get("me/"), 401)
    ok(as_planner.get("me/"))


def test_partners_and_keys_are_held_to_their_rules(administrator, approver, tours):
    with pytest.raises(PermissionDenied):
        keys.issue_key(approver, tours.partner, "Key", ["plans:read"])
    for refused in (
        lambda: services.register_partner(administrator, "sunny tours"),
        lambda: services.register_partner(administrator, "Other", granted_kinds=["payroll"]),
        lambda: keys.issue_key(administrator, tours.partner, "Key", []),
        lambda: keys.issue_key(administrator, tours.partner, "Key", ["everything"]),
        lambda: keys.issue_token(administrator, "For ever", days=10_000),
    ):
        with pytest.raises(Refusal):
            refused()
