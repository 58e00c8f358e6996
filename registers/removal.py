"""Deletes records, or says what still uses them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from django.db import models, router
from django.db.models.deletion import Collector
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from companies.actors import Actor, Refusal
from registers.register import Register

EXAMPLES = 3


def remove(actor: Actor, register: Register[Any], records: Sequence[models.Model]) -> None:
    register.before_delete(actor, records)
    _collected(register, records).delete()


def taken_along(register: Register[Any], record: models.Model) -> dict[str, int]:
    """How many of what would be deleted with it. Raises Refusal if it is in use."""
    collector = _collected(register, [record])
    counts = Counter({model: len(found) for model, found in collector.data.items()})
    for records in collector.fast_deletes:
        counts[records.model] += records.count()
    counts[type(record)] -= 1
    return {str(capfirst(model._meta.verbose_name_plural)): n for model, n in (+counts).items()}


def _collected(register: Register[Any], records: Sequence[models.Model]) -> Collector:
    collector = Collector(router.db_for_write(register.model))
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
