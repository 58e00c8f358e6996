"""Registering partners, and saying what they may read."""

from collections.abc import Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from companies import audit
from companies.actors import Actor, Refusal
from companies.models import Role
from companies.partners.models import GRANTABLE_KINDS, Partner

DETAILS = ("name", "email", "granted_kinds", "is_active")


@transaction.atomic
def register_partner(
    actor: Actor, name: str, email: str = "", granted_kinds: Sequence[str] = ()
) -> Partner:
    actor.require(Role.ADMINISTRATOR)
    actor.company.lock()
    partner = Partner(company=actor.company, name=name, email=email, granted_kinds=granted_kinds)
    _save(partner)
    audit.record(actor, "partner.registered", partner, after=_details(partner))
    return partner


@transaction.atomic
def change_partner(actor: Actor, partner: Partner, **values: Any) -> None:
    actor.require(Role.ADMINISTRATOR)
    actor.company.lock()
    stored = Partner.objects.get(pk=partner.pk)
    before = _details(stored)
    for name in values.keys() & DETAILS:
        setattr(stored, name, values[name])
    _save(stored)
    partner.refresh_from_db()
    if (after := _details(stored)) != before:
        audit.record(actor, "partner.changed", partner, before=before, after=after)


def _save(partner: Partner) -> None:
    partner.name, partner.granted_kinds = partner.name.strip(), sorted(set(partner.granted_kinds))
    if unknown := set(partner.granted_kinds) - GRANTABLE_KINDS.keys():
        raise Refusal(_("Plans of the kind %(kind)s cannot be granted.") % {"kind": min(unknown)})
    if Partner.objects.filter(name__iexact=partner.name).exclude(pk=partner.pk).exists():
        raise Refusal(_("There is already a partner named %(name)s.") % {"name": partner.name})
    try:
        partner.clean_fields()
    except ValidationError as error:
        raise Refusal(" ".join(error.messages)) from None
    partner.save()


def _details(partner: Partner) -> dict[str, Any]:
    return {name: getattr(partner, name) for name in DETAILS}
