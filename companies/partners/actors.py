"""A partner as the Actor that services take."""

from dataclasses import dataclass, field

from companies.actors import Actor
from companies.models.audit import Channel
from companies.partners.models import Partner


@dataclass(frozen=True)
class PartnerActor(Actor):
    """It has no role, so only a service that asks `partner_of` lets it in."""

    partner: Partner = field(kw_only=True)


def acting_as(partner: Partner) -> Actor:
    return PartnerActor(partner.company, partner.name, Channel.API, partner=partner)


def partner_of(actor: Actor) -> Partner | None:
    return actor.partner if isinstance(actor, PartnerActor) else None
