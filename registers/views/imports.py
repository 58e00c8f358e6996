from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.core.files.base import File
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from companies import background
from companies.access import CompanyRequest, needs
from companies.actors import Refusal
from companies.models import Role
from companies.storage import download
from registers.catalogue import REGISTERS, find, register_of
from registers.imports import services
from registers.imports.choices import Choices
from registers.imports.destinations import Destinations
from registers.imports.forms import ChoicesForm, UploadForm, cell_name
from registers.imports.screening import HasOwnImport
from registers.models import Import
from registers.register import Register
from registers.views.page import register_context, register_or_404
from sheets.faults import BadInput, Fault
from sheets.options import READING_SETTINGS
from sheets.text import Text
from sheets.writing import write_workbook

RECENT_IMPORTS = 8


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: CompanyRequest, slug: str = "") -> HttpResponse:
    register = register_or_404(request, slug, to_change=True) if slug else None
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    faults = []
    if form.is_valid():
        try:
            return _start(request, form.cleaned_data["file"], register)
        except BadInput as error:
            faults = error.faults
        except Refusal as refusal:
            form.add_error("file", refusal.message)
    recent = Import.objects.select_related("company", "author").defer("report", "choices")
    context = {
        **(register_context(request, register) if register else {}),
        "form": form,
        "faults": faults,
        "recent": (recent.filter(target=slug) if slug else recent)[:RECENT_IMPORTS],
        "known": sorted(
            Destinations(request.company, None).registers.values(), key=lambda r: str(r.table.title)
        ),
    }
    return render(request, "registers/upload.html", context)


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def preview(request: CompanyRequest, pk: int) -> HttpResponse:
    work = get_object_or_404(Import, pk=pk)
    target = find(request.company, work.target)
    form = ChoicesForm(
        request.POST if request.method == "POST" else None,
        report=work.report,
        choices=Choices.from_json(work.choices),
        registers=Destinations(request.company, target).registers,
    )
    if request.method == "POST":
        try:
            if answer := _act(request, work, form):
                return answer
        except Refusal as refusal:
            messages.error(request, refusal.message)
            return redirect(work)
    context = {**(register_context(request, target) if target else {}), "work": work}
    if work.unfinished:
        step = work.progress.get("step")
        context["step"] = step and Text.from_json(step)
        return render(request, "registers/importing.html", context)
    return render(request, "registers/preview.html", context | _shown(request, work, form))


@needs(Role.VIEWER)
@require_safe
def export_everything(request: CompanyRequest) -> HttpResponse:
    """Every table that has rows, but for those of each timetable and the like."""
    sheets = [r.sheet(request.company) for r in REGISTERS.values() if not r.parent_field]
    filled = [sheet for sheet in sheets if sheet.rows] or sheets
    return download(write_workbook(filled), f"{request.company.slug}.xlsx")


def _start(
    request: CompanyRequest, file: "File[Any]", register: Register[Any] | None
) -> HttpResponse:
    try:
        return redirect(services.start_import(request.actor, file, register))
    except HasOwnImport as elsewhere:
        address = elsewhere.own_import.start(request.actor, file)
        messages.info(request, str(elsewhere.own_import.handed_over))
        return redirect(address)


def _act(request: CompanyRequest, work: Import, form: ChoicesForm) -> HttpResponse | None:
    if "cancel" in request.POST:
        background.cancel(request.actor, work)
    elif "discard" in request.POST:
        services.discard(request.actor, work)
        messages.info(request, _("The file was discarded. Nothing was stored."))
        return redirect(request.company.url("import"))
    elif not form.is_valid():
        return None
    elif "confirm" in request.POST and not form.has_changed():
        services.confirm(request.actor, work)
    else:
        services.revise(request.actor, work, form.choices())
    return redirect(work)


def _shown(request: CompanyRequest, work: Import, form: ChoicesForm) -> dict[str, Any]:
    report = work.report
    is_current = work.status == Import.Status.DONE
    tables = [_table(request, table, work.is_stored) for table in report.get("tables", ())]
    mappings = [_mapping(form, *each) for each in enumerate(report.get("mappings", ()))]
    questions = report.get("questions", ())
    return {
        "form": form,
        "format": report.get("format") and Text.from_json(report["format"]),
        "faults": work.faults or [Fault.from_json(fault) for fault in report.get("faults", ())],
        "warnings": [Text.from_json(warning) for warning in report.get("warnings", ())],
        "overtaken": report.get("overtaken"),
        "may_confirm": is_current and report.get("is_sound"),
        "changes_nothing": tables and not any(table["rows"] for table in tables),
        "tables": tables,
        "parents": [form[f"parent-{parent['table']}"] for parent in report.get("parents", ())],
        "questions": [form[s.name] for s in READING_SETTINGS if s.name in questions],
        "options": [form[s.name] for s in READING_SETTINGS if s.name not in questions],
        "answered": [
            setting.choices[choice]
            for setting in READING_SETTINGS
            if (choice := report.get("options", {}).get(setting.name)) in setting.choices
        ],
        "sources": [
            {
                "name": name,
                "mappings": [mapping for mapping in mappings if mapping["source"] == source],
                "also": form[f"also-{source}"],
            }
            for source, name in enumerate(report.get("sources", ()))
        ],
    }


def _mapping(form: ChoicesForm, index: int, mapping: Mapping[str, Any]) -> dict[str, Any]:
    table, positions = REGISTERS[mapping["table"]].table, mapping["positions"]
    columns = [
        {
            "field": form[f"column-{index}-{column.name}"],
            "required": column.required,
            "missing": column.required and column.name not in positions,
            "samples": mapping["samples"][positions[column.name]]
            if column.name in positions
            else [],
        }
        for column in table.columns
    ]
    used = sorted(set(positions.values()))
    unused = [name for at, name in enumerate(mapping["names"]) if name and at not in used]
    return {
        "source": mapping["source"],
        "title": table.title,
        "columns": columns,
        "used": [cell_name(mapping, at) for at in used],
        "unused": unused,
        "needs_a_look": any(column["missing"] for column in columns)
        or bool(unused and len(positions) < len(columns)),
        **{part: form[f"{part}-{index}"] for part in ("table", "header", "replace")},
    }


def _table(request: CompanyRequest, report: Mapping[str, Any], is_stored: bool) -> dict[str, Any]:
    table = REGISTERS[report["table"]].table
    listed = [("removed", row, row) for row in report["removed"]]
    listed += [("changed", before, after) for before, after in report["changed"]]
    listed += [("added", row, row) for row in report["added"]]
    columns = [c for c in table.columns if any(b[c.name] or a[c.name] for _fate, b, a in listed)]
    counts = report["counts"]
    register = find(request.company, report["slug"]) if is_stored else None
    parents = register and register.parent and register_of(register.parent_model)
    return {
        "title": table.title,
        "counts": counts,
        "url": register and register.url(request.company),
        "parent": register and register.parent,
        "parent_url": register and parents and parents.row_url(request.company, register.parent.pk),
        "columns": columns,
        "rows": [
            {"fate": fate, "cells": [(before[c.name], after[c.name]) for c in columns]}
            for fate, before, after in listed
        ],
        "more": counts["added"] + counts["changed"] + counts["removed"] - len(listed),
    }
