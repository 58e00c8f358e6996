import json
import re
from datetime import timedelta
from unittest.mock import patch

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from django.utils.http import http_date
from django_q.models import OrmQ
from standardwebhooks import Webhook as Verifier
from standardwebhooks import WebhookVerificationError

from companies import background
from companies.actors import Refusal
from companies.middleware import working_for
from companies.models import AuditEvent
from companies.partners.keys import issue_key
from companies.partners.services import change_partner
from planning.runs import start_run
from planning.sharing.events import announce
from planning.sharing.models import Event
from planning.webhooks import deliveries, services
from planning.webhooks.models import Delivery, Webhook
from tests.api.calling import partner, staff
from tests.planning.webhooks.receiver import TRICKLE, receiving
from tests.plans import approved, uploaded
from tests.queue import work_off_queue

PLAN_EVENTS = ["plan.approved", "plan.superseded"]


@pytest.fixture
def receiver(settings):
    settings.WEBHOOKS_MAY_BE_PRIVATE = True
    with receiving() as server:
        yield server


@pytest.fixture
def webhook(administrator, receiver):
    return services.add_webhook(administrator, f"{receiver.url}/own?a=1", Event.Type.values)


def send(company):
    announce(company, "run.finished", {"id": 1})
    work_off_queue()
    return Delivery.objects.first()


def retry_now():
    Delivery.objects.exclude(due_at=None).update(due_at=timezone.now())
    deliveries.queue_retries()
    work_off_queue()
    return Delivery.objects.first()


def outcome(delivery):
    return str(delivery.history[0]["outcome"])


def test_a_worker_sends_it_signed_as_the_standards_own_library_expects(
    company, administrator, receiver, signed_in
):
    asked = {"url": f"{receiver.url}/hook?a=1", "event_types": ["run.finished"]}
    shown = signed_in(administrator).post(company.url("add_webhook"), asked)
    secret = re.search(r"whsec_[\w+/=]+", shown.text)[0]
    announce(company, "plan.approved", {"id": 1})
    announce(company, "run.finished", {"id": 7, "kind": "배차"})
    assert receiver.received == []

    work_off_queue()
    [(path, headers, body)] = receiver.received
    event = Verifier(secret).verify(body, headers)
    assert (path, event["type"], event["data"]["kind"]) == ("/hook?a=1", "run.finished", "배차")
    assert event["id"] == headers["webhook-id"]
    assert Delivery.objects.get().status == "done"
    assert secret not in repr(list(AuditEvent.objects.values()))


def test_replaced_secrets_sign_too_for_a_day(company, administrator, receiver, webhook, signed_in):
    def accepted_with(secret):
        _path, headers, body = receiver.received[-1]
        try:
            return bool(Verifier(secret).verify(body, headers))
        except WebhookVerificationError:
            return False

    pages, secrets = signed_in(administrator), [webhook.secret]
    for _twice in range(2):
        shown = pages.post(company.url("replace_webhook_secret", webhook.pk))
        secrets.append(re.search(r"whsec_[\w+/=]+", shown.text)[0])
    assert "also signs until" in pages.get(webhook.get_absolute_url()).text
    in_admin = pages.get(f"/admin/webhooks/webhook/{webhook.pk}/change/")
    assert (in_admin.status_code, "whsec_" in in_admin.text) == (200, False)
    for hours, accepted in ((23, [True, True, True]), (25, [False, False, True])):
        later = timezone.now() + timedelta(hours=hours)
        with patch("django.utils.timezone.now", return_value=later):
            Delivery.objects.all().delete()
            send(company)
            deliveries.forget_old()
        assert list(map(accepted_with, secrets)) == accepted
    assert Webhook.objects.get().old_secrets == []


@pytest.mark.parametrize(
    ("retry_after", "minutes"),
    [
        ("7200", 120),
        (timedelta(hours=3), 180),
        ("9" * 400, 1440),
        ("5", 1),
        (timedelta(hours=-3), 1),
        ("-60", 1),
        ("soon", 1),
    ],
    ids=lambda value: str(value)[:10],
)
def test_retry_after_lengthens_the_wait(company, receiver, webhook, retry_after, minutes):
    began = timezone.now().replace(microsecond=0)
    if isinstance(retry_after, timedelta):
        retry_after = http_date((began + retry_after).timestamp())
    receiver.status, receiver.retry_after = 429, retry_after
    due_at = send(company).due_at
    assert began <= due_at - timedelta(minutes=minutes) <= timezone.now() + timedelta(seconds=12)


def test_retry_after_holds_back_the_other_deliveries_until_someone_resends(
    company, administrator, receiver, webhook, signed_in
):
    receiver.status, receiver.retry_after = 503, "3600"
    announce(company, "run.finished", {"id": 2})
    send(company)
    latest = send(company)
    assert (len(receiver.received), latest.attempts) == (1, 0)
    assert not Delivery.objects.filter(due_at__lt=timezone.now() + timedelta(minutes=50))

    receiver.status = 204
    signed_in(administrator).post(company.url("resend_delivery", latest.pk))
    work_off_queue()
    assert Delivery.objects.get(status="done") == latest


def test_each_is_sent_only_what_it_may_read(
    company, planner, approver, administrator, outsider, receiver, webhook
):
    granted, other = partner(company, "A", granted=["blocks"]), partner(company, "B")
    services.add_webhook(administrator, f"{receiver.url}/granted", PLAN_EVENTS, granted.partner)
    services.add_webhook(administrator, f"{receiver.url}/other", PLAN_EVENTS, other.partner)
    with working_for(outsider.company):
        services.add_webhook(outsider, f"{receiver.url}/rival", Event.Type.values)
    approved(planner, approver)
    work_off_queue()
    sent = {
        (path, json.loads(body)["type"]): json.loads(body) for path, _, body in receiver.received
    }
    assert sorted(sent) == [
        ("/granted", "plan.approved"),
        ("/own?a=1", "plan.approved"),
        ("/own?a=1", "run.finished"),
    ]
    assert granted.rows("changes/") == [sent["/granted", "plan.approved"]]


def test_failures_back_off_then_give_up_and_can_be_resent(
    company, administrator, receiver, webhook, signed_in
):
    receiver.status, waits = 503, []
    delivery = send(company)
    deliveries.queue_retries()
    assert work_off_queue() == 0
    while delivery.status == "waiting":
        waits.append((delivery.due_at - delivery.history[0]["at"]) / timedelta(minutes=1))
        delivery = retry_now()
    usual = [1, 5, 30, 120, 300, 600, 840, 1200, 1440]
    stretches = {round(wait / least, 6) for wait, least in zip(waits, usual, strict=True)}
    assert 1 <= min(stretches) < max(stretches) <= 1.2
    assert (delivery.status, len(receiver.received)) == ("failed", 10)

    pages, receiver.status = signed_in(administrator), 200
    assert "Answered 503." in pages.get(webhook.get_absolute_url()).text
    pages.post(company.url("resend_delivery", delivery.pk))
    work_off_queue()
    assert Delivery.objects.get().status == "done"
    assert len({(headers["webhook-id"], body) for _, headers, body in receiver.received}) == 1


def test_a_redirect_is_not_followed(company, receiver, webhook):
    receiver.status = 307
    delivery = send(company)
    assert [path for path, _, _ in receiver.received] == ["/own?a=1"]
    assert (delivery.status, outcome(delivery)) == (
        "waiting",
        "Answered 307. Redirects are not followed.",
    )


def test_gone_switches_the_webhook_off(company, receiver, webhook):
    receiver.status = 410
    assert send(company).status == "failed"
    send(company)
    assert (len(receiver.received), Webhook.objects.get().is_active) == (1, False)


def test_an_answer_that_trickles_is_cut_off(company, receiver, webhook, monkeypatch):
    monkeypatch.setattr("planning.webhooks.sending.DEADLINE_SECONDS", 0.3)
    receiver.status = TRICKLE
    delivery = send(company)
    assert (delivery.status, outcome(delivery)) == ("waiting", "No answer came in time.")


def test_https_never_falls_back_to_plain_http(company, receiver, webhook):
    Webhook.objects.update(url=receiver.url.replace("http", "https"))
    with patch("planning.webhooks.sending.DEADLINE_SECONDS", 1):
        assert send(company).status == "waiting"
    assert receiver.received == []


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost"])
def test_loopback_is_refused_on_connecting_unless_the_install_allows_it(
    company, settings, receiver, webhook, host
):
    Webhook.objects.update(url=f"http://{host}:{receiver.server_port}/")
    settings.WEBHOOKS_MAY_BE_PRIVATE = False
    assert "private, loopback or link-local" in outcome(send(company))
    assert receiver.connections == 0

    Webhook.objects.update(url=receiver.url)
    settings.WEBHOOKS_MAY_BE_PRIVATE = True
    assert retry_now().status == "done"


def test_a_worker_that_dies_loses_nothing_and_a_repeated_task_sends_nothing_twice(
    company, receiver, webhook
):
    for number in (1, 2):
        announce(company, "run.finished", {"id": number})
    assert OrmQ.objects.count() == 1
    with patch.object(deliveries, "post", side_effect=SystemExit), pytest.raises(SystemExit):
        work_off_queue()
    for _repeat in range(2):
        deliveries.deliver_due(webhook.pk)
    retry_now()
    assert [json.loads(body)["data"]["id"] for _, _, body in receiver.received] == [2, 1]


def test_a_suspended_partner_is_not_sent_what_was_waiting(company, administrator, receiver):
    tours = partner(company).partner
    services.add_webhook(administrator, receiver.url, PLAN_EVENTS, tours)
    announce(company, "plan.approved", {"id": 1}, [tours.pk])
    change_partner(administrator, tours, is_active=False)
    work_off_queue()
    assert (receiver.connections, Delivery.objects.get().status) == (0, "failed")


def test_a_webhook_is_checked_when_it_is_added(company, administrator, settings, receiver):
    own = receiver.url.removeprefix("http://")
    for url, events, holder in (
        (f"ftp://{own}", PLAN_EVENTS, None),
        (f"http://name:password@{own}", PLAN_EVENTS, None),
        (receiver.url, [], None),
        (receiver.url, ["run.finished"], partner(company).partner),
    ):
        with pytest.raises(Refusal):
            services.add_webhook(administrator, url, events, holder)
    settings.WEBHOOKS_MAY_BE_PRIVATE = False
    with pytest.raises(Refusal, match="loopback"):
        services.add_webhook(administrator, receiver.url, PLAN_EVENTS)


def test_a_webhook_that_someone_has_just_deleted_is_refused(administrator, webhook):
    services.delete_webhook(administrator, Webhook.objects.get())
    for service in (services.change_webhook, services.replace_secret, services.delete_webhook):
        with pytest.raises(Refusal, match="deleted"):
            service(administrator, webhook)


def test_old_deliveries_are_forgotten_unless_they_still_wait(company, receiver, webhook):
    send(company)
    receiver.status = 500
    waiting = send(company)
    Delivery.objects.update(created_at=timezone.now() - timedelta(days=31))
    deliveries.forget_old()
    assert list(Delivery.objects.all()) == [waiting]


def test_no_page_takes_more_queries_for_more_rows(company, administrator, webhook, signed_in):
    pages, first = signed_in(administrator), partner(company).partner
    urls = [*map(company.url, ("partners", "tokens", "webhooks")), first.get_absolute_url()]

    def queries(number):
        tours = partner(company, f"Tours {number}").partner
        issue_key(administrator, first, "Another", ["plans:read"])
        staff(administrator)
        services.add_webhook(administrator, webhook.url, PLAN_EVENTS, tours)
        send(company)
        with CaptureQueriesContext(connection) as made:
            for url in (*urls, webhook.get_absolute_url()):
                assert pages.get(url).status_code == 200
        return len(made)

    assert queries(1) == queries(2)


def test_a_cancelled_run_is_told_as_ended(planner, receiver, webhook):
    run = start_run(planner, uploaded(planner))
    background.cancel(planner, run)
    work_off_queue()
    [(_path, _headers, body)] = receiver.received
    ended = {"id": run.pk, "kind": "blocks", "status": "cancelled", "version": None}
    assert json.loads(body)["data"] == ended
