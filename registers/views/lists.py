from dataclasses import dataclass
from typing import Any

from django.db.models import Q, QuerySet
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from companies.access import CompanyRequest, needs
from companies.models import Role
from companies.ordering import in_natural_order
from companies.paging import page_of
from companies.storage import download
from registers.bindings import CODE
from registers.finding import SEARCH, SORT, filter_choices, found, in_order, kept_filter_choices
from registers.register import Register
from registers.showing import shown_value
from registers.views.page import register_context, register_or_404
from sheets.tables import Column, Kind, Row, Sheet
from sheets.writing import write_csv, write_template, write_workbook

MANY_ROWS = 2000
MOST_FILTER_CHOICES = 1000
SUGGESTIONS = 30
NUMBERS = (Kind.INTEGER, Kind.NUMBER, Kind.TIME, Kind.LATITUDE, Kind.LONGITUDE)


@dataclass(frozen=True)
class Cell:
    text: str
    name: str  # Of the row that it refers to.
    is_number: bool


@needs(Role.VIEWER)
@require_safe
def row_list(request: CompanyRequest, slug: str) -> HttpResponse:
    register, company = register_or_404(request, slug), request.company
    records, sort = found(company, register, request.GET), request.GET.get(SORT, "")
    page = page_of(request, in_order(register, records, sort).values_list("pk", flat=True))
    shown = register.records(company).filter(pk__in=list(page))
    rows, names = dict(register.rows(company, shown)), _names(register, shown)
    columns = [
        column
        for column in register.table.columns
        if column.required or any(row[column.name] is not None for row in rows.values())
    ]
    chosen = [name for name in register.bindings if request.GET.get(name)]
    context = {
        **register_context(request, register),
        "page": page,
        "headers": [_header(column, sort) for column in columns],
        "lines": [
            {
                "cells": [_cell(column, rows[pk], names.get(pk, {})) for column in columns],
                "url": register.row_url(company, pk),
                "edit_url": register.url(company, "edit", pk),
                "links": register.row_links(company, pk, rows[pk]),
            }
            for pk in page
            if pk in rows
        ],
        "filters": [
            _filter(request, register, name, page.paginator.count > MANY_ROWS)
            for name in dict.fromkeys([*register.filters, *chosen])
        ],
        "search": request.GET.get(SEARCH, ""),
        "narrowed": bool(chosen or request.GET.get(SEARCH)),
        **register.list_context(request.actor, records),
    }
    return render(request, register.list_template, context)


@needs(Role.VIEWER)
@require_safe
def export(request: CompanyRequest, slug: str) -> HttpResponse:
    """The rows that the same query would list."""
    register, company = register_or_404(request, slug), request.company
    rows = register.rows(company, found(company, register, request.GET))
    sheet = Sheet(register.table, [row for _, row in rows])
    if request.GET.get("format") == "xlsx":
        return download(write_workbook([sheet]), f"{register.name}.xlsx")
    return download(write_csv(sheet), f"{register.name}.csv")


@needs(Role.VIEWER)
@require_safe
def template(request: CompanyRequest, slug: str) -> HttpResponse:
    register = register_or_404(request, slug)
    return download(write_template(register.table), f"{register.name}.csv")


@needs(Role.VIEWER)
@require_safe
def choices(request: CompanyRequest, slug: str, column: str) -> HttpResponse:
    """Ids to suggest while someone types."""
    register = register_or_404(request, slug)
    binding = register.bindings.get(column)
    if binding is None or not binding.target:
        raise Http404
    fields = [CODE, "name"] if binding.name_lookup else [CODE]
    typed = request.GET.get(SEARCH, "").replace("\0", "").strip()
    matching = Q(*((f"{field}__icontains", typed) for field in fields), _connector=Q.OR)
    records = register.choices_for(request.company, column).filter(matching).exclude(**{CODE: ""})
    first = in_natural_order(records, CODE).values(*fields)[:SUGGESTIONS]
    return JsonResponse({"choices": list(first)})


def _names(register: Register[Any], records: QuerySet[Any]) -> dict[int, dict[str, str]]:
    named = {name: b.name_lookup for name, b in register.bindings.items() if b.name_lookup}
    if not named:
        return {}
    listed = records.values_list("pk", *named.values())
    return {pk: dict(zip(named, names, strict=True)) for pk, *names in listed}


def _header(column: Column, sort: str) -> dict[str, Any]:
    return {
        "label": column.label,
        "is_number": column.kind in NUMBERS,
        "sort": f"-{column.name}" if sort == column.name else column.name,
        "sorted": {column.name: "ascending", f"-{column.name}": "descending"}.get(sort, ""),
    }


def _cell(column: Column, row: Row, names: dict[str, str]) -> Cell:
    text = shown_value(column, row[column.name])
    name = names.get(column.name) or ""
    return Cell(text, "" if name == text else name, column.kind in NUMBERS)


def _filter(
    request: CompanyRequest, register: Register[Any], name: str, is_large: bool
) -> dict[str, Any]:
    find = kept_filter_choices if is_large else filter_choices
    options = find(request.company, register, name, MOST_FILTER_CHOICES)
    value = request.GET.get(name, "")
    if options and value and value not in dict(options):
        options = [*options, (value, value)]
    label = register.table.column(name).label
    return {"name": name, "label": label, "value": value, "choices": options}
