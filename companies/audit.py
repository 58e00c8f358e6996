"""The audit log. Services record here what they did, in the transaction that does it."""

from collections.abc import Callable
from typing import Any

from django.db import models

from companies.actors import Actor
from companies.models import AuditEvent

Listener = Callable[[AuditEvent, models.Model | None], None]
_listeners: list[Listener] = []


def listen(listener: Listener) -> None:
    """Has `listener(event, target)` called for every event, inside its transaction."""
    if listener not in _listeners:
        _listeners.append(listener)


def record(
    actor: Actor,
    action: str,
    target: models.Model | None = None,
    *,
    before: Any = None,
    after: Any = None,
) -> AuditEvent:
    """`action` reads `thing.what_happened`, as in `version.approved`."""
    event = AuditEvent.objects.create(
        company=actor.company,
        user=actor.user,
        actor_name=actor.name,
        channel=actor.channel,
        action=action,
        target_type=target._meta.label_lower if target else "",
        target_id=str(target.pk or "") if target else "",
        target_name=str(target)[:250] if target else "",
        before=before,
        after=after,
    )
    for listener in _listeners:
        listener(event, target)
    return event
