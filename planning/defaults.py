"""A company's own defaults for a planner's settings."""

from collections.abc import Mapping

from django.db import transaction

from companies import audit
from companies.actors import Actor
from companies.models import Role
from planning.desks import get_desk
from planning.planners.inputs import format_settings, parse_settings


@transaction.atomic
def set_defaults(actor: Actor, kind: str, written: Mapping[str, str]) -> None:
    """Keeps only what differs from the planner's own defaults. Raises BadInput."""
    actor.require(Role.ADMINISTRATOR)
    company, settings = actor.company, get_desk(kind).chosen_settings
    values = parse_settings(settings, None, written)
    own = [s for s in settings if values.get(s.name, s.default) != s.default]
    company.lock()
    company.refresh_from_db(fields=["planning_defaults"])
    before, after = company.planning_defaults.get(kind, {}), format_settings(own, values)
    company.planning_defaults[kind] = after
    company.save(update_fields=["planning_defaults"])
    audit.record(actor, "company.defaults_set", company, before={kind: before}, after={kind: after})
