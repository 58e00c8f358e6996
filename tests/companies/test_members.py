from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from companies import invitations, members
from companies.actors import Refusal
from companies.middleware import working_for
from companies.models import AuditEvent, Invitation, Membership, Role, User
from tests.people import hire

SETTINGS = {"name": "Hill Lines", "time_zone": "Europe/Vilnius", "currency": "eur"}


def member(actor):
    return Membership.objects.get(company=actor.company, user=actor.user)


def last_event():
    return AuditEvent.objects.values_list("action", "channel", "before", "after").first()


@pytest.fixture(params=["pages", "admin"])
def way_in(request, company):
    """The channel, and the addresses at which a role is changed and a member removed."""

    def urls(actor):
        pk = member(actor).pk
        if request.param == "pages":
            return company.url("member", pk), company.url("remove_member", pk)
        return (f"/admin/companies/membership/{pk}/{page}/" for page in ("change", "delete"))

    return request.param, urls


def test_a_new_role_holds_from_the_next_request(way_in, signed_in, administrator, planner, company):
    channel, urls = way_in
    theirs, (change, _) = signed_in(planner), urls(planner)
    assert theirs.get(company.url("import")).status_code == 200
    signed_in(administrator).post(change, {"role": Role.VIEWER})
    assert theirs.get(company.url("import")).status_code == 403
    assert last_event() == ("member.role_changed", channel, {"role": "planner"}, {"role": "viewer"})


def test_removal_holds_from_the_next_request(way_in, signed_in, administrator, planner, company):
    channel, urls = way_in
    theirs, (_, remove) = signed_in(planner), urls(planner)
    assert theirs.get("/admin/").status_code == 200
    signed_in(administrator).post(remove, {"post": "yes"})
    assert theirs.get(company.url("home")).status_code == 404
    assert theirs.get("/admin/").status_code == 302
    assert last_event()[:2] == ("member.removed", channel)


def test_the_last_administrator_stays(way_in, signed_in, administrator, company):
    User.objects.filter(pk=hire(company, Role.ADMINISTRATOR, "gone").user.pk).update(
        is_active=False
    )
    for url in way_in[1](administrator):
        answer = signed_in(administrator).post(url, {"role": Role.VIEWER}, follow=True)
        assert "would have no administrator" in answer.text
    assert member(administrator).role == Role.ADMINISTRATOR


def test_one_of_two_administrators_may_leave(way_in, signed_in, administrator, company):
    hire(company, Role.ADMINISTRATOR, "second")
    _, remove = way_in[1](administrator)
    assert signed_in(administrator).post(remove, {"post": "yes"}, follow=True).status_code == 200
    assert not administrator.user.memberships.exists()


def test_two_administrators_cannot_remove_each_other_at_once(transactional_db, company):
    pair = [hire(company, Role.ADMINISTRATOR, name) for name in ("first", "second")]
    together = Barrier(2)

    def remove(actor, other):
        try:
            with working_for(company):
                together.wait()
                members.remove(actor, other)
        except Refusal as refusal:
            return refusal.code
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        outcomes = set(pool.map(remove, pair, [member(each) for each in reversed(pair)]))
    assert outcomes == {None, "last_administrator"}
    assert company.memberships.count() == 1


def test_another_companys_member_is_out_of_reach(administrator, outsider):
    with pytest.raises(Refusal, match="not a member"):
        members.remove(administrator, member(outsider))


def test_whoever_steps_down_keeps_no_link_to_come_back_by(administrator, company):
    second = hire(company, Role.ADMINISTRATOR, "second")
    invitations.invite(second, "spare@mail.example", Role.ADMINISTRATOR)
    invitations.invite(administrator, "driver@mail.example", Role.VIEWER)
    members.change_role(administrator, member(second), Role.PLANNER)
    assert Invitation.objects.get().email == "driver@mail.example"


@pytest.mark.parametrize("channel", ["pages", "admin"])
def test_settings_are_saved_with_their_before_and_after(channel, signed_in, administrator, company):
    in_admin = f"/admin/companies/company/{company.pk}/change/"
    url = company.url("company_settings") if channel == "pages" else in_admin
    signed_in(administrator).post(url, SETTINGS | {"slug": "taken-over"})
    company.refresh_from_db()
    assert (company.slug, company.currency, company.needs_second_person) == ("hill", "EUR", False)
    action, through, before, after = last_event()
    assert (action, through) == ("company.changed", channel)
    assert (before["time_zone"], after["time_zone"]) == ("Asia/Seoul", "Europe/Vilnius")


@pytest.mark.parametrize("wrong", [{"time_zone": "Seoul"}, {"currency": "₩"}, {"name": ""}])
def test_a_wrong_setting_is_named_and_nothing_is_saved(wrong, signed_in, administrator, company):
    answer = signed_in(administrator).post(company.url("company_settings"), SETTINGS | wrong)
    assert list(answer.context["form"].errors) == list(wrong)
    with pytest.raises(Refusal):
        members.change_settings(administrator, **wrong)
    assert not AuditEvent.objects.exists()
