"""What a kind of plan shows to partners: `SHARING` in `planning/planners/<kind>/sharing.py`.

A kind without that file shows nothing.
"""

from collections.abc import Iterable, Mapping
from functools import cache
from importlib import import_module
from importlib.util import find_spec

from django.db.models import Model
from django.utils.functional import lazy

from companies.models import AuditEvent
from companies.partners.models import Partner
from planning.contents import contents_of
from planning.models import Version
from planning.planners import PACKAGES, get_planner
from sheets.tables import Book

title_of = lazy(lambda kind: str(get_planner(kind).title), str)


class Sharing:
    columns: Mapping[str, tuple[str, ...]] = {}
    """By table. What is not named here, a column added later included, is never shown."""

    has_customers = False
    """If so, its scope and its figures are not shown either: both can tell of the others."""

    def partners_served(self, version: Version) -> Iterable[int]:
        """Those who may see their own part of it without a grant."""
        return ()

    def book(self, version: Version, partner: Partner | None, is_granted: bool) -> Book:
        """Each table of `columns`, with the rows that a partner may see. Staff are None."""
        results = contents_of(version).results
        return results if is_granted else {n: sheet.only([]) for n, sheet in results.items()}

    def follow_audit(self, event: AuditEvent, target: Model | None) -> None:
        """May announce events of this kind's own."""


def is_shared(kind: str) -> bool:
    return find_spec(f"{PACKAGES[kind]}.sharing") is not None


@cache
def get_sharing(kind: str) -> Sharing:
    shared = is_shared(kind)
    sharing: Sharing = import_module(f"{PACKAGES[kind]}.sharing").SHARING if shared else Sharing()
    return sharing
