"""Each kind of mail against each way in which a real server fails to take it."""

import re
from datetime import timedelta
from importlib import import_module
from unittest.mock import patch

import pytest
from django.apps import apps
from django.test import Client
from django.utils import timezone

from companies.background import sweep
from companies.models import Invitation, Role
from companies.notices import notify
from sheets.text import Text
from tests.companies.mail_server import HANG_UP, serving_mail
from tests.queue import work_off_queue

PERMANENT = [
    ("AUTH", "535 wrong password"),
    ("MAIL", "553 that sender is not yours"),
    ("RCPT", "550 no such mailbox"),
    ("message", "554 looks like spam"),
]
PASSING = [("greeting", "421 busy"), ("RCPT", "451 greylisted"), ("MAIL", HANG_UP)]


@pytest.fixture
def server(settings):
    with serving_mail() as server:
        settings.MAIL_IS_SET_UP, settings.SITE_URL = True, "https://plans.example"
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = server.server_address
        settings.EMAIL_HOST_USER = settings.EMAIL_HOST_PASSWORD = "baecha"
        yield server


@pytest.fixture
def pages(signed_in, administrator):
    return signed_in(administrator)


def invite(pages):
    pages.post("/c/hill/people/invite/", {"email": "new@hill.example", "role": Role.VIEWER})
    work_off_queue()


def people_page(pages):
    return pages.get("/c/hill/people/").text


def later(**wait):
    return patch("django.utils.timezone.now", return_value=timezone.now() + timedelta(**wait))


@pytest.fixture(params=["invitation", "reset", "notice"])
def ask_for_mail(request, server, pages, administrator, planner):
    def ask():
        if request.param == "invitation":
            invite(pages)
        elif request.param == "reset":
            Client().post("/accounts/forgotten/", {"email": planner.user.email})
        else:
            notify(administrator, [planner.user], Text("Approved"), "/")
        work_off_queue()

    return ask


@pytest.mark.parametrize(("step", "reply"), PERMANENT)
def test_a_permanent_refusal_is_not_tried_again(server, ask_for_mail, step, reply, caplog):
    server.replies[step] = reply
    ask_for_mail()
    with later(hours=1):
        sweep()
    assert (server.connections, server.taken) == (1, [])
    assert f"is given up: {reply}" in caplog.text


@pytest.mark.parametrize(("step", "reply"), PASSING)
def test_a_passing_failure_is_tried_until_the_mail_goes_once(server, ask_for_mail, step, reply):
    server.replies[step] = reply
    ask_for_mail()
    sweep()
    server.replies.clear()
    sweep()
    with later(hours=1):
        sweep()
    assert (server.connections, len(server.taken)) == (3, 1)


def test_nothing_is_tried_for_ever(server, ask_for_mail):
    server.replies["RCPT"] = "451 greylisted"
    ask_for_mail()
    with later(days=8):
        sweep()
    assert server.connections == 1


def test_nothing_is_tried_once_mail_is_switched_off(server, ask_for_mail, settings):
    server.replies["RCPT"] = "451 greylisted"
    ask_for_mail()
    settings.MAIL_IS_SET_UP = False
    sweep()
    assert server.connections == 1


def test_the_people_page_follows_an_invitation_from_refusal_to_delivery(server, pages, client):
    server.replies["MAIL"] = "553 that sender is not yours"
    invite(pages)
    page = people_page(pages)
    assert "Could not be mailed" in page
    assert "553 that sender is not yours" in page
    assert "Open until" not in page

    server.replies = {"RCPT": "451 greylisted"}
    invite(pages)
    page = people_page(pages)
    assert "Not mailed yet" in page
    assert "The last try failed: 451 greylisted" in page

    server.replies.clear()
    sweep()
    page = people_page(pages)
    assert "Open until" in page
    assert "greylisted" not in page
    [mail] = server.taken
    assert client.get(re.search(r"/join/\S+", mail.get_content())[0]).status_code == 200


def test_an_invitation_from_a_sender_that_cannot_be_written_is_not_shown_as_sent(
    server, pages, settings
):
    settings.DEFAULT_FROM_EMAIL = "Hill Buses, Planning <plans@hill.example>"
    invite(pages)
    assert server.taken == []
    assert "Could not be mailed" in people_page(pages)


def test_an_invitation_whose_worker_dies_is_not_shown_as_sent_and_goes_later(server, pages):
    with patch("companies.mail.send_mail", side_effect=SystemExit), pytest.raises(SystemExit):
        invite(pages)
    sweep()
    assert server.taken == []
    assert "Not mailed yet" in people_page(pages)
    with later(minutes=11):
        sweep()
    assert len(server.taken) == 1


def test_an_invitation_that_waited_before_the_upgrade_still_goes(server, pages):
    server.replies["RCPT"] = "451 greylisted"
    invite(pages)
    Invitation.objects.update(token_hash="", mail_due_at=None, mail_failure="")
    import_module("companies.migrations.0003_follow_mail").keep_waiting(apps, None)
    server.replies.clear()
    sweep()
    assert len(server.taken) == 1
