"""The menu, and the home page's "what needs me?". Apps add to both when they are ready."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.db import models
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from companies.actors import Actor
from companies.models import Notice, Role


class Section(models.IntegerChoices):
    TOP = 0, ""  # Beside Home, under no heading.
    PLANS = 1, _("Plans")
    NETWORK = 2, _("Network")
    FLEET = 3, _("Fleet")
    DEMAND = 4, _("Demand")
    COMPANY = 5, _("Company")


@dataclass(frozen=True)
class MenuItem:
    section: Section
    label: object  # A lazy string or a Text.
    url_name: str
    url_args: tuple[str, ...] = ()
    role: Role = Role.VIEWER
    position: int = 50


@dataclass(frozen=True)
class Link:
    label: object
    url: str
    detail: object = ""


@dataclass(frozen=True)
class Attention:
    """One card on the home page. It is left out when it has no links."""

    title: object
    links: Sequence[Link]  # The first few.
    more: Link | None = None
    urgent: bool = False


AttentionSource = Callable[[Actor], Iterable[Attention]]

_menu: list[MenuItem] = []
_settings_pages: list[MenuItem] = []
_attention_sources: list[AttentionSource] = []


def add_to_menu(*items: MenuItem) -> None:
    _menu.extend(item for item in items if item not in _menu)


def add_to_settings(*items: MenuItem) -> None:
    """Pages to link to from the company's settings, such as each planner's defaults."""
    _settings_pages.extend(item for item in items if item not in _settings_pages)


def settings_links(actor: Actor) -> list[Link]:
    items = [item for item in _settings_pages if actor.has(item.role)]
    return [Link(item.label, actor.company.url(item.url_name, *item.url_args)) for item in items]


def add_to_home(source: AttentionSource) -> None:
    if source not in _attention_sources:
        _attention_sources.append(source)


def attention_for(actor: Actor) -> list[Attention]:
    cards = [card for source in _attention_sources for card in source(actor) if card.links]
    return sorted(cards, key=lambda card: not card.urgent)


def page_context(request: HttpRequest) -> dict[str, Any]:
    actor: Actor | None = getattr(request, "actor", None)
    if actor is None or actor.user is None:
        return {}
    unread = Notice.objects.filter(recipient=actor.user, read_at=None)
    return {
        "actor": actor,
        "company": actor.company,
        "menu": cache(lambda: _menu_for(actor, getattr(request, "menu_path", request.path))),
        "unread_notices": unread.count,
    }


def _menu_for(actor: Actor, path: str) -> list[dict[str, Any]]:
    items = sorted((i for i in _menu if actor.has(i.role)), key=lambda i: (i.section, i.position))
    urls = [actor.company.url(item.url_name, *item.url_args) for item in items]
    current = max((url for url in urls if path.startswith(url)), key=len, default="")
    unfolded = {Section.PLANS, *(items[n].section for n, url in enumerate(urls) if url == current)}
    return [
        {
            "section": item.section,
            "unfolded": item.section in unfolded,
            "label": item.label,
            "url": url,
            "current": url == current,
        }
        for item, url in zip(items, urls, strict=True)
    ]
