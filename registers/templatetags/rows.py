"""A list's rows. Built here because in a template they cost more than all the rest of the page."""

from collections.abc import Iterable, Mapping
from html import escape
from typing import Any

from django import template
from django.utils.safestring import SafeString, mark_safe
from django.utils.text import Truncator
from django.utils.translation import gettext as _

register = template.Library()

LONGEST_TEXT, LONGEST_NAME = 80, 28


@register.simple_tag
def list_rows(lines: Iterable[Mapping[str, Any]], may_change: bool) -> SafeString:
    edit, rows = _("Edit"), []
    for line in lines:
        first, *others = line["cells"]
        cells = [_cell(first, line["url"]), *map(_cell, others)]
        links = [_link(link.url, link.label) for link in line["links"]]
        if may_change:
            links.append(_link(line["edit_url"], edit))
        rows.append(
            f'<tr>{"".join(cells)}<td class="row-links no-print">{"".join(links)}</td></tr>'
        )
    return mark_safe("\n".join(rows))


def _cell(cell: Any, url: str = "") -> str:
    shown = _link(url, cell.text) if url else _shortened(cell.text, LONGEST_TEXT)
    if cell.name:
        shown += f' <span class="name">{_shortened(cell.name, LONGEST_NAME)}</span>'
    return f'<td class="number">{shown}</td>' if cell.is_number else f"<td>{shown}</td>"


def _link(url: str, label: object) -> str:
    return f'<a href="{escape(url)}">{escape(str(label))}</a>'


def _shortened(text: str, longest: int) -> str:
    return escape(text if len(text) <= longest else Truncator(text).chars(longest))
