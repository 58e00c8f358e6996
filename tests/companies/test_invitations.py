import re
from unittest.mock import patch

import pytest
from django.test import Client
from django.utils import timezone
from django_q.models import OrmQ

from companies import background, invitations
from companies.actors import Refusal
from companies.middleware import working_for
from companies.models import AuditEvent, Invitation, Notice, Role, User
from tests.people import PASSWORD
from tests.queue import work_off_queue

NEWCOMER = "newcomer@mail.example"


def choosing(password):
    return {"new_password1": password, "new_password2": password}


def link_in(text):
    return re.search(r"/join/[-\w]+/", text)[0]


def shown_link(actor, email=NEWCOMER, role=Role.PLANNER):
    with working_for(actor.company):
        return invitations.invite(actor, email, role)


@pytest.mark.parametrize("url", ["/c/hill/people/invite/", "/admin/companies/invitation/invite/"])
def test_a_shown_link_lets_one_person_in_once(url, signed_in, administrator, client, company):
    asked = {"email": "NewComer@Mail.example", "role": Role.APPROVER}
    link = link_in(signed_in(administrator).post(url, asked).text)
    stored = str([*Invitation.objects.values(), *AuditEvent.objects.values()])
    assert link.split("/")[2] not in stored

    assert client.post(link, choosing(PASSWORD) | {"name": "Night shift"}).url == "/c/hill/"
    assert client.get("/c/hill/").context["actor"].role == Role.APPROVER
    assert User.objects.get(email=NEWCOMER).name == "Night shift"
    assert str(Notice.objects.get()) == "Night shift accepted your invitation."
    assert Client().post(link, choosing("another long password")).status_code == 404


def test_a_mailed_link_is_seen_only_by_its_addressee(
    settings, mailoutbox, signed_in, administrator, client
):
    settings.MAIL_IS_SET_UP, settings.SITE_URL = True, "https://plans.example"
    asked = {"email": NEWCOMER, "role": Role.VIEWER}
    answer = signed_in(administrator).post("/c/hill/people/invite/", asked, follow=True)
    assert "/join/" not in answer.text
    assert "Not mailed yet" in answer.text
    assert (mailoutbox, OrmQ.objects.get().task["args"]) == ([], ())
    work_off_queue()
    [mail] = mailoutbox
    assert mail.to == [NEWCOMER]
    assert f"https://plans.example{link_in(mail.body)}" in mail.body
    client.post(link_in(mail.body), choosing(PASSWORD))
    assert User.objects.get(email=NEWCOMER).vouched_by is None


def test_an_invitation_waits_for_the_mail_server(settings, mailoutbox, administrator, client):
    settings.MAIL_IS_SET_UP = True
    invitations.invite(administrator, NEWCOMER, Role.VIEWER)
    with patch("companies.mail.send_mail", side_effect=ConnectionRefusedError):
        work_off_queue()
    background.sweep()
    background.sweep()
    [mail] = mailoutbox
    assert client.get(link_in(mail.body)).status_code == 200


@pytest.mark.parametrize("fate", ["expired", "revoked", "replaced"])
def test_a_link_dies(fate, signed_in, administrator, client, company):
    link = shown_link(administrator)
    found = Invitation.objects.get()
    if fate == "expired":
        Invitation.objects.update(expires_at=timezone.now())
    elif fate == "revoked":
        signed_in(administrator).post(company.url("revoke_invitation", found.pk))
    else:
        shown_link(administrator)
    assert client.post(link, choosing(PASSWORD)).status_code == 404
    with pytest.raises(Refusal):  # Nor does it help to have opened the page in time.
        invitations.accept_as_newcomer(found, "", PASSWORD)
    assert not User.objects.filter(email=NEWCOMER).exists()


def test_a_weak_password_keeps_the_link_alive(administrator, client):
    link = shown_link(administrator)
    assert "too common" in client.post(link, choosing("password")).text
    assert client.post(link, choosing(PASSWORD)).status_code == 302


def test_a_member_is_not_invited_again(administrator, planner):
    with pytest.raises(Refusal, match="a member already"):
        invitations.invite(administrator, planner.user.email.upper(), Role.VIEWER)


def test_an_existing_account_must_sign_in_to_accept(signed_in, administrator, outsider, client):
    link = shown_link(administrator, outsider.user.email)
    assert "Sign in to accept" in client.post(link, choosing("the sender's choice")).text
    assert "Sign out" in signed_in(administrator).post(link, choosing("the sender's choice")).text
    with pytest.raises(Refusal, match="has an account"):
        invitations.accept_as_newcomer(Invitation.objects.get(), "", "the sender's choice")
    assert outsider.user.memberships.count() == 1

    assert signed_in(outsider).post(link).url == "/c/hill/"
    assert outsider.user.memberships.count() == 2
    assert User.objects.get(pk=outsider.user.pk).check_password(PASSWORD)


def test_a_sender_who_set_up_an_account_does_not_follow_it_into_another_company(
    administrator, outsider, client
):
    sender = Client()
    sender.post(shown_link(administrator), choosing(PASSWORD))
    client.post("/accounts/login/", {"username": NEWCOMER, "password": PASSWORD})
    link = shown_link(outsider)
    assert client.post(link).context["form"].errors
    assert "not used here before" in client.post(link, choosing(PASSWORD)).text

    client.post(link, choosing("known to nobody else"))
    assert client.get("/c/vale/").status_code == 200
    assert sender.get("/c/vale/").status_code == 302
    assert User.objects.get(email=NEWCOMER).vouched_by is None


def test_an_address_taken_by_a_shown_link_goes_to_whoever_reads_its_mail(
    settings, mailoutbox, administrator, client
):
    squatter = Client()
    squatter.post(shown_link(administrator), choosing(PASSWORD))
    settings.MAIL_IS_SET_UP = True
    client.post("/accounts/forgotten/", {"email": NEWCOMER})
    work_off_queue()
    form = client.get(re.search(r"/accounts/reset/\S+", mailoutbox[0].body)[0]).url
    client.post(form, choosing("known to nobody else"))
    assert squatter.get("/c/hill/").status_code == 302
    assert User.objects.get(email=NEWCOMER).vouched_by is None


def test_a_link_to_the_form_may_suggest_the_role(signed_in, administrator, company):
    for query, role in (({}, Role.PLANNER), ({"role": Role.APPROVER.value}, Role.APPROVER)):
        page = signed_in(administrator).get(company.url("invite"), query)
        assert f'<option value="{role}" selected>' in page.text
