from datetime import timedelta
from smtplib import SMTPRecipientsRefused, SMTPServerDisconnected
from unittest.mock import patch

import pytest
from django.utils import timezone

from companies.background import sweep
from companies.invitations import invite
from companies.models import Notice, Role
from companies.notices import notify, people_with, send_waiting_mail
from sheets.text import Text
from tests.queue import work_off_queue

NEWS = Text("{person} approved {version}.", person="The approver", version="version\n2")


@pytest.fixture
def with_mail(settings):
    settings.MAIL_IS_SET_UP, settings.SITE_URL = True, "https://plans.example"


def test_only_colleagues_hear_and_each_once(planner, approver, outsider):
    notify(approver, [planner.user, planner.user, approver.user, outsider.user, None], NEWS, "/")
    assert Notice.objects.get().recipient == planner.user
    assert work_off_queue() == 0  # Mail is not set up.


def test_higher_roles_count_as_approvers(planner, approver, administrator, outsider):
    assert set(people_with(planner, Role.APPROVER)) == {approver.user, administrator.user}


def test_a_person_reads_and_clears_their_own_notices(signed_in, planner, approver, viewer):
    notify(approver, [planner.user], NEWS, "/")
    assert "The approver" not in signed_in(viewer).get("/c/hill/notices/").text
    signed_in(viewer).post("/c/hill/notices/")
    assert Notice.objects.get().read_at is None
    assert "The approver" in signed_in(planner).get("/c/hill/notices/").text
    signed_in(planner).post("/c/hill/notices/")
    assert Notice.objects.get().read_at


def test_a_worker_mails_a_notice_once(with_mail, mailoutbox, planner, approver):
    notify(approver, [planner.user], NEWS, "/c/hill/versions/2/")
    assert mailoutbox == []
    work_off_queue()
    send_waiting_mail()
    [mail] = mailoutbox
    assert (mail.to, mail.subject) == (
        ["planner@hill.example"],
        "[Hill Buses] The approver approved version 2.",
    )
    assert "https://plans.example/c/hill/versions/2/" in mail.body


@pytest.mark.parametrize(("hours", "mails"), [(23, 1), (25, 0)])
def test_refused_mail_is_tried_again_for_a_day(
    hours, mails, with_mail, mailoutbox, planner, approver
):
    notify(approver, [planner.user], NEWS, "/")
    with patch("companies.mail.send_mail", side_effect=ConnectionRefusedError):
        work_off_queue()
    Notice.objects.update(created_at=timezone.now() - timedelta(hours=hours))
    send_waiting_mail()
    assert len(mailoutbox) == mails


def test_someone_removed_meanwhile_is_not_mailed(with_mail, mailoutbox, planner, approver):
    notify(approver, [planner.user], NEWS, "/")
    planner.user.memberships.all().delete()
    work_off_queue()
    assert mailoutbox == []


@pytest.mark.parametrize(
    ("error", "tries_of_each_kind"),
    [(TimeoutError(), 1), (SMTPServerDisconnected(), 1), (SMTPRecipientsRefused({}), 2)],
)
def test_a_silent_mail_server_is_waited_for_once_and_one_refusal_holds_up_nobody(
    error, tries_of_each_kind, with_mail, mailoutbox, planner, approver, administrator
):
    notify(administrator, [planner.user, approver.user], NEWS, "/")
    for email in ("a@hill.example", "b@hill.example"):
        invite(administrator, email, Role.VIEWER)
    with patch("companies.mail.send_mail", side_effect=error) as send_mail:
        sweep()
    assert send_mail.call_count == 2 * tries_of_each_kind
    sweep()
    assert len(mailoutbox) == 4
