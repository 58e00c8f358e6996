"""Delivering events from a worker: at least once, with back-off, and outside any transaction."""

import time
from collections.abc import Sequence
from datetime import timedelta

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django_q.tasks import async_task

from companies import audit
from companies.actors import Actor
from companies.middleware import working_for
from planning.sharing.models import Event
from planning.webhooks.models import Delivery, Webhook
from planning.webhooks.sending import NotSent, post
from planning.webhooks.signing import signed_headers
from sheets.text import Text

MINUTES_BETWEEN_ATTEMPTS = (1, 5, 30, 120, 300, 600, 840, 1200, 1440)
CLAIMED_FOR = timedelta(minutes=2)  # After this, the worker is taken to have died.
TURN_SECONDS = 10  # Then other work gets the worker, however much is left.
KEPT_FOR = timedelta(days=30)
MOST_LOGGED = 30
GONE = 410


def queue(events: Sequence[Event]) -> None:
    by_reader = {event.partner_id: event for event in events}
    for webhook in Webhook.objects.select_related("partner"):
        event = by_reader.get(webhook.partner_id)
        if event and event.type in webhook.event_types and webhook.is_listening:
            # What is due has a task already, and that task takes this delivery too.
            has_task = webhook.deliveries.filter(due_at__lte=timezone.now()).exists()
            Delivery.objects.create(company=event.company, webhook=webhook, event=event)
            if not has_task:
                async_task(deliver_due, webhook.pk)


def queue_retries() -> None:
    due = Delivery._base_manager.filter(due_at__lte=timezone.now())
    for webhook_id in due.order_by().values_list("webhook", flat=True).distinct():
        async_task(deliver_due, webhook_id)


def forget_old() -> None:
    Delivery._base_manager.filter(due_at=None, created_at__lt=timezone.now() - KEPT_FOR).delete()


def deliver_due(webhook_id: int) -> None:
    """The task that the queue carries."""
    turn_ends = time.monotonic() + TURN_SECONDS
    while delivery := _claim(webhook_id):
        with working_for(delivery.company):
            is_delivered = _attempt(delivery)
        if time.monotonic() > turn_ends:
            if is_delivered:  # One that is slow to fail waits for the sweep.
                async_task(deliver_due, webhook_id)
            return


def _claim(webhook_id: int) -> Delivery | None:
    now = timezone.now()
    due = Delivery._base_manager.filter(webhook=webhook_id, due_at__lte=now)
    while pk := due.order_by("pk").values_list("pk", flat=True).first():
        if due.filter(pk=pk).update(due_at=now + CLAIMED_FOR, attempts=F("attempts") + 1):
            claimed = Delivery._base_manager.filter(pk=pk)
            return claimed.select_related("company", "event__company", "webhook__partner").first()
    return None


def _attempt(delivery: Delivery) -> bool:
    webhook, body = delivery.webhook, delivery.body
    if not webhook.is_listening:
        _record(
            delivery,
            Text("Not sent: the webhook or its partner is switched off."),
            Delivery.Status.FAILED,
        )
        return False
    headers = {
        "Content-Type": "application/json",
        "User-Agent": "Baecha",
        **signed_headers(webhook.secret, delivery.event.payload()["id"], int(time.time()), body),
    }
    try:
        status = post(webhook.url, body.encode(), headers)
    except NotSent as error:
        _record(delivery, error.reason, Delivery.Status.WAITING)
        return False
    if 200 <= status < 300:
        _record(delivery, _answered(status), Delivery.Status.DONE)
        return True
    if status == GONE:
        _switch_off(webhook)
    next_status = Delivery.Status.FAILED if status == GONE else Delivery.Status.WAITING
    _record(delivery, _answered(status), next_status)
    return False


def _answered(status: int) -> Text:
    if status == GONE:
        return Text("Answered 410, so the webhook was switched off.")
    if 300 <= status < 400:
        return Text("Answered {status}. Redirects are not followed.", status=status)
    return Text("Answered {status}.", status=status)


def _record(delivery: Delivery, outcome: Text, status: str) -> None:
    now, due_at = timezone.now(), None
    if status == Delivery.Status.WAITING:
        if delivery.attempts > len(MINUTES_BETWEEN_ATTEMPTS):
            status = Delivery.Status.FAILED
        else:
            due_at = now + timedelta(minutes=MINUTES_BETWEEN_ATTEMPTS[delivery.attempts - 1])
    log = [*delivery.log, {"at": now.isoformat(), "outcome": outcome.to_json()}][-MOST_LOGGED:]
    # If someone has asked for a resend meanwhile, that stands.
    still_ours = Delivery.objects.filter(pk=delivery.pk, due_at=delivery.due_at)
    still_ours.update(status=status, due_at=due_at, log=log)


@transaction.atomic
def _switch_off(webhook: Webhook) -> None:
    if Webhook.objects.filter(pk=webhook.pk, is_active=True).update(is_active=False):
        change = {"before": {"is_active": True}, "after": {"is_active": False}}
        audit.record(Actor.system(webhook.company), "webhook.changed", webhook, **change)
