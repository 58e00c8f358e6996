import re

import pytest
from django.contrib.auth.models import Permission
from django.test import Client

from companies import accounts, members
from companies.actors import Actor, Refusal
from companies.models import AuditEvent, Membership, Role, User
from tests.people import PASSWORD, hire
from tests.queue import work_off_queue

NEW = "a shorter walk back"
CHOICE = {"new_password1": NEW, "new_password2": NEW}


def follow(text):
    """Tries the password link in `text`, and says whether it worked."""
    client = Client()
    opened = client.get(re.search(r"/accounts/reset/[-\w/]+", text)[0])
    return opened.status_code == 302 and client.post(opened.url, CHOICE).status_code == 302


def has_new_password(actor):
    return User.objects.get(pk=actor.user.pk).check_password(NEW)


@pytest.fixture
def recruit(company, planner):
    """The membership of someone who came by a shown link."""
    User.objects.filter(pk=planner.user.pk).update(vouched_by=company)
    return Membership.objects.get(user=planner.user)


@pytest.fixture
def superuser(company, signed_in):
    person = User.objects.create_superuser("operator@install.example")
    return signed_in(Actor(company, "", "", person))


def test_a_password_change_needs_the_old_one_and_ends_other_sessions(signed_in, planner):
    here, elsewhere = signed_in(planner), signed_in(planner)
    here.post("/accounts/password/", CHOICE | {"old_password": "a guess"})
    assert not has_new_password(planner)
    here.post("/accounts/password/", CHOICE | {"old_password": PASSWORD})
    assert has_new_password(planner)
    assert [each.get("/c/hill/").status_code for each in (here, elsewhere)] == [200, 302]
    assert AuditEvent.objects.values_list("action", "after").get() == (
        "member.password_changed",
        None,
    )


def test_a_forgotten_password_is_reset_by_one_mail(settings, mailoutbox, client, planner):
    settings.MAIL_IS_SET_UP = True
    asked = [planner.user.email.upper(), planner.user.email, "stranger@mail.example"]
    answers = {client.post("/accounts/forgotten/", {"email": email}).url for email in asked}
    assert answers == {"/accounts/login/"}
    work_off_queue()
    [mail] = mailoutbox
    assert follow(mail.body)
    assert has_new_password(planner)
    assert not follow(mail.body)


def test_without_mail_the_page_says_whom_to_ask(client, planner):
    assert "administrator" in client.post("/accounts/forgotten/", {"email": planner.name}).text
    assert work_off_queue() == 0


@pytest.mark.parametrize("start", ["/c/hill/people", "/admin/companies/membership"])
def test_without_mail_an_administrator_makes_the_link(
    start, signed_in, administrator, planner, recruit
):
    assert follow(signed_in(administrator).post(f"{start}/{recruit.pk}/password-link/").text)
    assert has_new_password(planner)
    assert AuditEvent.objects.filter(action="member.password_link_made").count() == 1


@pytest.mark.parametrize("why", ["came on their own", "works elsewhere", "superuser", "mail"])
def test_an_administrator_gets_no_link_to_an_account_that_is_not_theirs_alone(
    why, settings, administrator, recruit, rival
):
    earlier = accounts.link_from_administrator(administrator, recruit)
    person = User.objects.filter(pk=recruit.user_id)
    if why == "came on their own":
        person.update(vouched_by=None)
    elif why == "works elsewhere":
        Membership.objects.create(company=rival, user=recruit.user, role=Role.VIEWER)
    elif why == "superuser":
        person.update(is_superuser=True)
    else:
        settings.MAIL_IS_SET_UP = True
    with pytest.raises(Refusal, match="not your company's alone"):
        accounts.link_from_administrator(administrator, recruit)
    assert not follow(earlier)


def test_a_link_dies_with_its_makers_role(administrator, recruit, company):
    second = hire(company, Role.ADMINISTRATOR, "second")
    link = accounts.link_from_administrator(second, recruit)
    members.remove(administrator, second.user.memberships.get())
    assert not follow(link)


def test_a_profile_sets_the_name_and_the_language(settings, signed_in, viewer):
    settings.LANGUAGES = [("en", "English"), ("ko", "한국어")]
    client = signed_in(viewer)
    assert client.post("/accounts/profile/", {"language": "xx"}).context["form"].errors
    client.post("/accounts/profile/", {"name": "야간 배차", "language": "ko"})
    page = client.get("/c/hill/").text
    assert '<html lang="ko">' in page
    assert "야간 배차" in page
    assert AuditEvent.objects.get().after == {"name": "야간 배차", "language": "ko"}


def act_on(superuser, action, actor):
    ticked = {"action": action, "_selected_action": actor.user.pk}
    return superuser.post("/admin/companies/account/", ticked, follow=True).text


def test_a_superuser_makes_a_link_for_anyone(superuser, administrator):
    assert follow(act_on(superuser, "make_password_links", administrator))
    assert AuditEvent.objects.last().actor_name == "operator@install.example"


def test_a_superuser_shuts_out_anyone_but_a_last_administrator(
    superuser, signed_in, administrator, planner
):
    theirs = signed_in(planner)
    act_on(superuser, "shut_out", planner)
    assert theirs.get("/c/hill/").status_code == 302
    act_on(superuser, "let_back", planner)
    assert signed_in(planner).get("/c/hill/").status_code == 200
    assert "would have no administrator" in act_on(superuser, "shut_out", administrator)
    assert User.objects.get(pk=administrator.user.pk).is_active


def test_no_permission_opens_the_queue_or_the_list_of_everyone(signed_in, administrator):
    administrator.user.user_permissions.set(Permission.objects.all())
    for url in ("/admin/django_q/schedule/add/", "/admin/companies/account/"):
        assert signed_in(administrator).get(url).status_code == 403
