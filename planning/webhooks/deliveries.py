"""Delivering events from a worker: at least once, with back-off, and outside any transaction."""

import random
import time
from collections.abc import Sequence
from datetime import timedelta

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from companies import audit
from companies.actors import Actor
from companies.middleware import working_for
from companies.queues import queue_short
from planning.sharing.models import Event
from planning.webhooks.models import Delivery, Webhook
from planning.webhooks.sending import NotSent, post
from planning.webhooks.signing import signed_headers
from sheets.text import Text

MINUTES_BETWEEN_ATTEMPTS = (1, 5, 30, 120, 300, 600, 840, 1200, 1440)
JITTER = 0.2  # Each wait is up to this share longer, so that what failed together returns apart.
LONGEST_PAUSE = timedelta(days=1)  # Whatever Retry-After asks for.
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
                queue_short(deliver_due, webhook.pk)


def queue_retries() -> None:
    due = Delivery._base_manager.filter(due_at__lte=timezone.now())
    for webhook_id in due.order_by().values_list("webhook", flat=True).distinct():
        queue_short(deliver_due, webhook_id)


def forget_old() -> None:
    Delivery._base_manager.filter(due_at=None, created_at__lt=timezone.now() - KEPT_FOR).delete()
    for webhook in Webhook._base_manager.exclude(old_secrets=[]):
        if not webhook.overlapping_secrets:
            unchanged = Webhook._base_manager.filter(pk=webhook.pk, secret=webhook.secret)
            unchanged.update(old_secrets=[])


def deliver_due(webhook_id: int) -> None:
    """The task that the queue carries."""
    turn_ends = time.monotonic() + TURN_SECONDS
    while delivery := _claim(webhook_id):
        with working_for(delivery.company):
            is_delivered = _attempt(delivery)
        if time.monotonic() > turn_ends:
            if is_delivered:  # One that is slow to fail waits for the sweep.
                queue_short(deliver_due, webhook_id)
            return


def _claim(webhook_id: int) -> Delivery | None:
    now = timezone.now()
    due = Delivery._base_manager.filter(webhook=webhook_id, due_at__lte=now)
    if paused := Webhook._base_manager.filter(pk=webhook_id, paused_until__gt=now).first():
        due.update(due_at=paused.paused_until)
        return None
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
    message_id, now = delivery.event.payload()["id"], int(time.time())
    headers = {
        "Content-Type": "application/json",
        "User-Agent": "Baecha",
        **signed_headers(webhook.secret, message_id, now, body, webhook.overlapping_secrets),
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
        _record(delivery, _answered(status), Delivery.Status.FAILED)
        return False
    pause = timedelta(seconds=min(status.retry_after, LONGEST_PAUSE.total_seconds()))
    if pause:  # It is the receiver that is busy, so its other deliveries wait too.
        same_address = Webhook.objects.filter(pk=webhook.pk, url=webhook.url)
        same_address.update(paused_until=timezone.now() + pause)
    _record(delivery, _answered(status), Delivery.Status.WAITING, pause)
    return False


def _answered(status: int) -> Text:
    if status == GONE:
        return Text("Answered 410, so the webhook was switched off.")
    if 300 <= status < 400:
        return Text("Answered {status}. Redirects are not followed.", status=int(status))
    return Text("Answered {status}.", status=int(status))


def _record(delivery: Delivery, outcome: Text, status: str, pause: timedelta = timedelta()) -> None:
    now, due_at = timezone.now(), None
    if status == Delivery.Status.WAITING:
        if delivery.attempts > len(MINUTES_BETWEEN_ATTEMPTS):
            status = Delivery.Status.FAILED
        else:
            usual = timedelta(minutes=MINUTES_BETWEEN_ATTEMPTS[delivery.attempts - 1])
            due_at = now + max(usual, pause) + usual * random.uniform(0, JITTER)
    log = [*delivery.log, {"at": now.isoformat(), "outcome": outcome.to_json()}][-MOST_LOGGED:]
    # If someone has asked for a resend meanwhile, that stands.
    still_ours = Delivery.objects.filter(pk=delivery.pk, due_at=delivery.due_at)
    still_ours.update(status=status, due_at=due_at, log=log)


@transaction.atomic
def _switch_off(webhook: Webhook) -> None:
    if Webhook.objects.filter(pk=webhook.pk, is_active=True).update(is_active=False):
        change = {"before": {"is_active": True}, "after": {"is_active": False}}
        audit.record(Actor.system(webhook.company), "webhook.changed", webhook, **change)
