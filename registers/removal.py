"""Deletes records, or says what still uses them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from django.db import DEFAULT_DB_ALIAS, models
from django.db.models.deletion import Collector
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from companies.actors import Actor, Refusal
from registers.register import Register
from sheets.text import Text

EXAMPLES = 3


def remove(actor: Actor, register: Register[Any], records: Sequence[models.Model]) -> list[Text]:
    """Returns the warnings."""
    register.before_delete(actor, records)
    collector = _collected(records)
    warnings = list(register.warnings_on_delete(actor, records))
    collector.delete()
    return warnings


def taken_along(records: Sequence[models.Model]) -> dict[str, int]:
    """How many of what would be deleted with them. Raises Refusal if one is in use."""
    collector = _collected(records)
    counts = Counter({model: len(found) for model, found in collector.data.items()})
    for found in collector.fast_deletes:
        counts[found.model] += found.count()
    counts.subtract(map(type, records))
    return {str(capfirst(model._meta.verbose_name_plural)): n for model, n in (+counts).items()}


def _collected(records: Sequence[models.Model]) -> Collector:
    collector = Collector(DEFAULT_DB_ALIAS)
    try:
        collector.collect(list(records))
    except models.ProtectedError as error:
        raise in_use(records, error.protected_objects) from None
    except models.RestrictedError as error:
        raise in_use(records, error.restricted_objects) from None
    return collector


def in_use(records: Sequence[models.Model], users: Iterable[models.Model]) -> Refusal:
    by_model = defaultdict(list)
    for user in sorted(users, key=lambda user: (user._meta.label, user.pk)):
        by_model[type(user)].append(user)
    uses = "; ".join(
        f"{capfirst(model._meta.verbose_name_plural)} ({len(found)}): {_examples(found)}"
        for model, found in by_model.items()
    )
    if len(records) == 1:
        message = _("“%(name)s” is in use. First change or delete what uses it. %(uses)s")
    else:
        message = _(
            "Some of “%(name)s” are in use. First change or delete what uses them. %(uses)s"
        )
    return Refusal(message % {"name": _examples(records), "uses": uses}, "in_use")


def _examples(records: Sequence[models.Model]) -> str:
    return ", ".join([*map(str, records[:EXAMPLES]), *["…"] * (len(records) > EXAMPLES)])
