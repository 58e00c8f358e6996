"""Search, filters and order for a register's list."""

import json
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any
from urllib.parse import urlencode

from django.db.models import Q, QuerySet

from companies.caching import until_changed
from companies.models import Company
from companies.ordering import in_natural_order
from registers.bindings import Binding
from registers.register import Register
from sheets.cells import BadCell, format_cell, parse_cell
from sheets.guards import tidy
from sheets.ordering import natural_key
from sheets.tables import Kind

SEARCH = "q"
SORT = "sort"
MOST_WORDS = 8


def found(company: Company, register: Register[Any], query: Mapping[str, Any]) -> QuerySet[Any]:
    """The records that have every searched word, and each column's value that `query` gives."""
    records = register.records(company)
    for word in tidy(query.get(SEARCH, "").replace("\0", "")).split()[:MOST_WORDS]:
        records = records.filter(_anywhere(company, register, word))
    for name, binding in register.bindings.items():
        if written := query.get(name):
            records = records.filter(_equal(company, binding, written))
    return records


def in_order(register: Register[Any], records: QuerySet[Any], sort: str) -> QuerySet[Any]:
    """`sort` is a column, with a minus before it for descending."""
    binding = register.bindings.get(sort.removeprefix("-"))
    asked = ["-" * sort.startswith("-") + binding.lookup] if binding else []
    return in_natural_order(records, *asked, *register.shown_order)


def filter_choices(
    company: Company, register: Register[Any], name: str, most: int
) -> list[tuple[str, str]]:
    """The values that a column has, with their labels. Empty if it has `most` or more."""
    binding = register.bindings[name]
    lookups = [binding.lookup, *filter(None, [binding.name_lookup])]
    values = register.records(company).order_by(binding.lookup).values_list(*lookups).distinct()
    read, column = binding.reader(company.zone), binding.column
    choices = []
    for held, *names in values[: most + 1]:
        if cell := format_cell(column, read(held)):
            label = " · ".join(dict.fromkeys(filter(None, [cell, *names])))
            choices.append((cell, str(column.choices.get(cell, label))))
    if column.kind in (Kind.ID, Kind.TEXT):
        choices.sort(key=lambda choice: natural_key(choice[0]))
    return choices if len(choices) < most else []


def kept_filter_choices(
    company: Company, register: Register[Any], name: str, most: int
) -> list[tuple[str, str]]:
    """For a large register, since finding them reads every row."""
    find = partial(filter_choices, company, register, name, most)
    return until_changed(company, f"choices:{register.slug}:{name}", find)


def filtered_url(company: Company, slug: str, **cells: str) -> str:
    return f"{company.url('register-list', slug)}?{urlencode(cells)}"


def _anywhere(company: Company, register: Register[Any], word: str) -> Q:
    anywhere = Q(pk__in=[])
    for binding in register.bindings.values():
        kind = binding.column.kind
        if kind in (Kind.ID, Kind.TEXT, Kind.IDS):
            for lookup in filter(None, [binding.lookup, binding.name_lookup]):
                anywhere |= Q(**{f"{lookup}__icontains": word})
            if kind is Kind.IDS:  # SQLite keeps a list as JSON text, with Hangul escaped.
                anywhere |= Q(**{f"{binding.lookup}__icontains": json.dumps(word)[1:-1]})
        elif kind in (Kind.TIME, Kind.DATE) and not word.isdecimal():
            anywhere |= _equal(company, binding, word)
    return anywhere


def _equal(company: Company, binding: Binding, written: str) -> Q:
    column = binding.column
    with suppress(BadCell):
        value = written if column.kind is Kind.ID else parse_cell(column, written)
        if value is not None and not binding.objection(value, company.zone):
            return Q(**{binding.lookup: binding.to_field(value, company.zone)})
    return Q(pk__in=[])
