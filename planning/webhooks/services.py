"""What an administrator does with webhooks."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import URLValidator
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from companies import audit
from companies.actors import Actor, Refusal
from companies.models import Role
from companies.partners.models import Partner
from companies.queues import queue_short
from planning.sharing.events import SCOPE_TO_READ
from planning.sharing.models import Event
from planning.webhooks.addresses import is_public
from planning.webhooks.deliveries import deliver_due
from planning.webhooks.models import Delivery, Webhook
from planning.webhooks.sending import NOT_PUBLIC
from planning.webhooks.signing import new_secret

CHANGEABLE = ("url", "event_types", "is_active")
SECRETS_OVERLAP_FOR = timedelta(hours=24)
MOST_OLD_SECRETS = 10  # Each lengthens a header.


@transaction.atomic
def add_webhook(
    actor: Actor, url: str, event_types: Sequence[str], partner: Partner | None = None
) -> Webhook:
    actor.require(Role.ADMINISTRATOR)
    webhook = Webhook(
        company=actor.company,
        partner=partner,
        url=url,
        event_types=list(event_types),
        secret=new_secret(),
    )
    _check(webhook)
    webhook.save()
    audit.record(actor, "webhook.added", webhook, after=_facts(webhook))
    return webhook


@transaction.atomic
def change_webhook(actor: Actor, webhook: Webhook, **values: Any) -> None:
    stored = _held(actor, webhook.pk)
    before = _facts(stored)
    if values.get("url", stored.url) != stored.url:
        stored.paused_until = None  # It was the other address that asked for the pause.
    for name in values.keys() & CHANGEABLE:
        setattr(stored, name, values[name])
    _check(stored)
    stored.save(update_fields=[*CHANGEABLE, "paused_until"])
    audit.record(actor, "webhook.changed", stored, before=before, after=_facts(stored))
    webhook.refresh_from_db()


@transaction.atomic
def replace_secret(actor: Actor, webhook: Webhook) -> None:
    """The old one signs too for a while, so that the receiver can change over at leisure."""
    stored = _held(actor, webhook.pk)
    old = {stored.secret: timezone.now() + SECRETS_OVERLAP_FOR} | stored.overlapping_secrets
    kept = [{"secret": secret, "until": until.isoformat()} for secret, until in old.items()]
    webhook.secret, webhook.old_secrets = new_secret(), kept[:MOST_OLD_SECRETS]
    webhook.save(update_fields=["secret", "old_secrets"])
    audit.record(actor, "webhook.secret_replaced", webhook)


@transaction.atomic
def delete_webhook(actor: Actor, webhook: Webhook) -> None:
    webhook = _held(actor, webhook.pk)
    audit.record(actor, "webhook.deleted", webhook, before=_facts(webhook))
    webhook.delete()


@transaction.atomic
def resend(actor: Actor, delivery: Delivery) -> None:
    """With the same webhook-id, and a new round of retries. It ends a pause."""
    if not _held(actor, delivery.webhook_id).is_listening:
        raise Refusal(_("Switch the webhook and its partner on first."))
    Webhook.objects.filter(pk=delivery.webhook_id).update(paused_until=None)
    Delivery.objects.filter(pk=delivery.pk).update(
        status=Delivery.Status.WAITING, attempts=0, due_at=timezone.now()
    )
    audit.record(actor, "delivery.resent", delivery)
    queue_short(deliver_due, delivery.webhook_id)


def _held(actor: Actor, pk: int) -> Webhook:
    """As stored now. The lock keeps it from going while an approval queues a delivery to it."""
    actor.require(Role.ADMINISTRATOR)
    actor.company.lock()
    stored = Webhook.objects.filter(pk=pk).first()
    if stored is None:
        raise Refusal(_("Someone has deleted this in the meantime."), "gone")
    return stored


def _check(webhook: Webhook) -> None:
    readable = SCOPE_TO_READ if webhook.partner_id else Event.Type.values
    if not webhook.event_types or not set(webhook.event_types) <= set(readable):
        raise Refusal(_("Choose at least one of: %(events)s.") % {"events": ", ".join(readable)})
    try:
        URLValidator(["http", "https"])(webhook.url)
        parts = urlsplit(webhook.url)
        is_plain = parts.port != 0 and "@" not in parts.netloc
    except (ValidationError, ValueError):
        is_plain = False
    if not is_plain:
        raise Refusal(_("Give an http or https address, with no user name or password in it."))
    # Only an early word for an address in figures. The check that counts is made on connecting.
    with suppress(ValueError):
        if not settings.WEBHOOKS_MAY_BE_PRIVATE and not is_public(parts.hostname or ""):
            raise Refusal(str(NOT_PUBLIC))


def _facts(webhook: Webhook) -> dict[str, Any]:
    return {
        "url": str(webhook),
        "partner": str(webhook.partner or ""),
        "event_types": webhook.event_types,
        "is_active": webhook.is_active,
    }
