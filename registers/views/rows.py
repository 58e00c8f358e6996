from contextlib import suppress
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from companies.access import CompanyRequest, needs
from companies.actors import Refusal
from companies.models import Role
from registers.forms import RowForm, show_faults
from registers.register import Register
from registers.removal import taken_along
from registers.services import delete_row, save_row
from registers.showing import first_warnings, show_warnings
from registers.views.page import register_context, register_or_404
from sheets.cells import BadCell, parse_cell
from sheets.faults import BadInput
from sheets.tables import Row
from sheets.text import Text


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def edit_row(request: CompanyRequest, slug: str, pk: int | None = None) -> HttpResponse:
    register, company = register_or_404(request, slug, to_change=True), request.company
    record = None if pk is None else get_object_or_404(register.records(company), pk=pk)
    form = RowForm(
        request.POST if request.method == "POST" else None,
        company=company,
        register=register,
        row=register.row(record) if record else None,
        initial=_prefilled(request, register),
    )
    if form.is_valid():
        warnings: list[Text] = []
        try:
            saved = save_row(request.actor, register, form.values(), record, warnings.append)
        except BadInput as error:
            show_faults(form, error.faults)
        except Refusal as refusal:
            form.add_error(None, refusal.message)
        else:
            messages.success(request, _("“%(name)s” was saved.") % {"name": saved})
            show_warnings(request, warnings)
            if "another" in request.POST:
                return redirect(request.get_full_path())
            return redirect(register.row_url(company, saved.pk) or register.url(company))
    context = {
        **register_context(request, register),
        "form": form,
        "record": record,
        "delete_url": register.url(company, "delete", pk) if record else "",
        **register.form_context(request.actor, record),
    }
    return render(request, register.form_template, context)


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def confirm_deletion(request: CompanyRequest, slug: str, pk: int) -> HttpResponse:
    register = register_or_404(request, slug, to_change=True)
    record = get_object_or_404(register.records(request.company), pk=pk)
    context = {**register_context(request, register), "record": record}
    try:
        if request.method == "POST":
            name = str(record)
            warnings = delete_row(request.actor, register, record)
            messages.success(request, _("“%(name)s” was deleted.") % {"name": name})
            show_warnings(request, warnings)
            return redirect(register.url(request.company))
        context["taken_along"] = list(taken_along([record]).items())
        context["warnings"] = first_warnings(register.warnings_on_delete(request.actor, [record]))
    except Refusal as refusal:
        context["refusal"] = refusal.message
    status = 409 if request.method == "POST" else 200
    return render(request, "registers/delete.html", context, status=status)


def _prefilled(request: CompanyRequest, register: Register[Any]) -> Row:
    """Adding from a filtered list starts with the filter's values."""
    values = {}
    for column in register.table.columns:
        if written := request.GET.get(column.name):
            with suppress(BadCell):
                values[column.name] = parse_cell(column, written)
    return values
