"""Issuing, recognising and revoking keys. A secret is returned once, and only its hash is kept."""

import hashlib
import secrets
from collections.abc import Iterable
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import Model, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from companies import audit
from companies.actors import Actor, Refusal
from companies.models import AuditEvent, Membership, Role
from companies.models.audit import Channel
from companies.partners.actors import acting_as
from companies.partners.models import ApiKey, Partner, Scope

USUAL_DAYS = 365
MOST_DAYS = 3 * 365


class KeyRefused(Exception):
    """Says why a key does not open the API."""


def issue_key(
    actor: Actor, partner: Partner, name: str, scopes: Iterable[str], days: int = USUAL_DAYS
) -> tuple[ApiKey, str]:
    actor.require(Role.ADMINISTRATOR)
    chosen = set(scopes)
    if not chosen or not chosen <= set(Scope.values):
        raise Refusal(
            _("Choose at least one of: %(scopes)s.") % {"scopes": ", ".join(Scope.values)}
        )
    in_order = [scope for scope in Scope.values if scope in chosen]
    return _issue(actor, name, days, partner=partner, scopes=in_order)


def issue_token(actor: Actor, name: str, days: int = USUAL_DAYS) -> tuple[ApiKey, str]:
    actor.require(Role.VIEWER)
    return _issue(actor, name, days, member=actor.company.memberships.get(user=actor.user))


def tokens_seen_by(actor: Actor) -> QuerySet[ApiKey]:
    tokens = ApiKey.objects.filter(partner=None).select_related("member__user")
    return tokens if actor.may_administer else tokens.filter(member__user=actor.user)


@transaction.atomic
def revoke(actor: Actor, key: ApiKey) -> None:
    if key.member is None or key.member.user != actor.user:
        actor.require(Role.ADMINISTRATOR)
    if ApiKey.objects.filter(pk=key.pk, revoked_at=None).update(revoked_at=timezone.now()):
        audit.record(actor, f"{_noun(key)}.revoked", key)
    key.refresh_from_db()


def end_tokens_on_reset(event: AuditEvent, target: Model | None) -> None:
    """Listens to the audit log. Whoever had taken the account must not keep a way in."""
    if event.action == "member.password_reset" and isinstance(target, Membership):
        for token in ApiKey.objects.filter(member=target, revoked_at=None):
            revoke(Actor.system(target.company), token)


def recognise(secret: str) -> tuple[ApiKey, Actor]:
    """Nothing is cached, so a revocation or a change of role holds from the next request."""
    everyones = ApiKey._base_manager.select_related("company", "partner", "member__user")
    key = everyones.filter(secret_hash=_hashed(secret)).first()
    if key is None:
        raise KeyRefused(_("This key is not known. Check that all of it was copied."))
    if key.revoked_at:
        raise KeyRefused(_("This key has been revoked."))
    if key.has_expired:
        raise KeyRefused(_("This key has expired."))
    if key.partner and key.partner.is_active:
        key.partner.company = key.company
        return key, acting_as(key.partner)
    if key.member and key.member.user.is_active:
        key.member.company = key.company
        return key, Actor.of(key.member, Channel.API)
    raise KeyRefused(_("The holder of this key has been suspended."))


@transaction.atomic
def _issue(actor: Actor, name: str, days: int, **holding: Any) -> tuple[ApiKey, str]:
    if not 1 <= days <= MOST_DAYS:
        raise Refusal(_("A key lasts from 1 to %(most)s days.") % {"most": MOST_DAYS})
    prefix = f"baecha_{secrets.token_hex(4)}"
    secret = f"{prefix}_{secrets.token_hex(24)}"
    key = ApiKey.objects.create(
        company=actor.company,
        name=name.strip()[:100],
        prefix=prefix,
        secret_hash=_hashed(secret),
        issued_by=actor.user,
        expires_at=timezone.now() + timedelta(days),
        **holding,
    )
    issued = {"holder": str(key.partner or key.member), "scopes": key.scopes, "days": days}
    audit.record(actor, f"{_noun(key)}.issued", key, after=issued)
    return key, secret


def _hashed(secret: str) -> str:
    """192 random bits cannot be guessed, so a slow hash would only slow each request."""
    return hashlib.sha256(secret.encode()).hexdigest()


def _noun(key: ApiKey) -> str:
    return "key" if key.partner_id else "token"
