"""The base of every company's admin. It only reads, until it is given steps."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, partial
from typing import Any, TypeVar

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.utils import unquote
from django.contrib.admin.views.main import ChangeList
from django.core.exceptions import PermissionDenied
from django.db import models
from django.http import Http404, HttpResponseBase
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import path, reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from companies.actors import Refusal
from companies.admin_site.filters import scoped_filter
from companies.admin_site.steps import Button, buttons_of
from companies.admin_site.wording import Wording, worded_field, worded_filter
from companies.models import AuditEvent, Company, Role, User
from companies.ordering import natural_order
from companies.paging import page_of
from sheets.faults import BadInput

ModelT = TypeVar("ModelT", bound=models.Model)

MOST_FAULTS_SHOWN = 50


def admin_url(row: models.Model | type[models.Model], page: str = "") -> str:
    """A row's page in the admin, or a model's list. `page` names a step, or `add` and the like."""
    prefix = f"admin:{row._meta.app_label}_{row._meta.model_name}"
    if isinstance(row, type):
        return reverse(f"{prefix}_{page or 'changelist'}")
    return reverse(f"{prefix}_{page or 'change'}", args=[row.pk])


def show_problem(request: Any, problem: Refusal | BadInput) -> None:
    for line in str(problem).splitlines()[:MOST_FAULTS_SHOWN]:
        messages.error(request, line)


def add_problem(form: forms.BaseForm, problem: Refusal | BadInput) -> None:
    """Puts each fault beside the field of its column, where the form has one."""
    if isinstance(problem, Refusal):
        form.add_error(None, problem.message)
        return
    for fault in problem.faults[:MOST_FAULTS_SHOWN]:
        if fault.row is None and fault.column in form.fields:
            form.add_error(fault.column, str(fault.problem))
        else:
            form.add_error(None, str(fault))


def rows_of(company: Company, model: type[models.Model]) -> models.QuerySet[Any]:
    """All that a company may see or choose of a model."""
    paths = {Company: "pk", User: "memberships__company"}
    return model._default_manager.filter(**{paths.get(model, "company"): company.pk})


class Scoped(admin.options.BaseModelAdmin[ModelT]):
    """What a model's admin and an inline share."""

    role = Role.VIEWER  # The least that may look.
    secret_fields: tuple[str, ...] = ()  # Never shown, and never filtered by.

    def get_queryset(self, request: Any) -> models.QuerySet[ModelT]:
        if not hasattr(request, "actor"):
            raise PermissionDenied
        rows = rows_of(request.company, self.model)
        ordering = self.get_ordering(request)
        return rows.order_by(*ordering or self.model._meta.ordering or ["-pk"])

    def get_exclude(self, request: Any, obj: Any = None) -> Any:
        return [*(super().get_exclude(request, obj) or ()), *self.secret_fields]

    def lookup_allowed(self, lookup: str, value: str, request: Any = None) -> bool:
        secret = set(lookup.split("__")) & set(self.secret_fields)
        return not secret and super().lookup_allowed(lookup, value, request)

    def get_field_queryset(self, db: Any, db_field: Any, request: Any) -> Any:
        return rows_of(request.company, db_field.related_model)

    def has_module_permission(self, request: Any) -> bool:
        return self.has_view_permission(request)

    def has_view_permission(self, request: Any, obj: Any = None) -> bool:
        return hasattr(request, "actor") and request.actor.has(self.role)

    def has_add_permission(self, request: Any, obj: Any = None) -> bool:
        return False

    def has_change_permission(self, request: Any, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: Any, obj: Any = None) -> bool:
        return False

    def get_view_on_site_url(self, obj: Any = None) -> str | None:
        has_page = self.view_on_site and hasattr(obj, "get_absolute_url")
        return obj.get_absolute_url() if has_page else None


class CompanyInline(Scoped[ModelT], admin.TabularInline[ModelT, Any]):
    """A row's own rows, to read."""

    template = "admin/own_rows.html"
    extra = 0


class NaturalChangeList(ChangeList):
    def get_ordering(self, request: Any, queryset: Any) -> list[Any]:
        return natural_order(self.model, super().get_ordering(request, queryset))


class CompanyAdmin(Scoped[ModelT], admin.ModelAdmin[ModelT]):
    list_per_page = 50
    show_full_result_count = False
    wordings: Mapping[str, Wording] = {}  # By field that holds a code or a list, and is only read.

    @cached_property
    def buttons(self) -> dict[str, Button]:
        return buttons_of(type(self))

    def get_object(self, request: Any, object_id: str, from_field: Any = None) -> ModelT:
        if not self.has_view_permission(request):
            raise PermissionDenied
        row = super().get_object(request, object_id, from_field)
        if row is None:
            raise Http404
        return row

    def get_changelist(self, request: Any, **kwargs: Any) -> type[ChangeList]:
        return NaturalChangeList

    def get_list_display(self, request: Any) -> Any:
        return [self._worded.get(name, name) for name in super().get_list_display(request)]

    def get_fields(self, request: Any, obj: Any = None) -> Any:
        return [self._worded.get(name, name) for name in super().get_fields(request, obj)]

    def get_list_filter(self, request: Any) -> Any:
        return [
            worded_filter(self.model, each, self.wordings[each])
            if isinstance(each, str) and each in self.wordings
            else scoped_filter(self.model, each)
            for each in super().get_list_filter(request)
        ]

    def get_list_select_related(self, request: Any) -> Any:
        """Unless told, it joins what the columns and their names are likely to need."""
        return self.list_select_related or list(_links(self.model, self.list_display))

    def get_urls(self) -> list[Any]:
        prefix = f"{self.opts.app_label}_{self.opts.model_name}"
        serve = require_http_methods(["GET", "HEAD", "POST"])(self._serve)
        own = [
            path(
                ("" if button.on_list else "<int:object_id>/") + f"{name.replace('_', '-')}/",
                self.admin_site.admin_view(serve),
                {"name": name},
                name=f"{prefix}_{name}",
            )
            for name, button in self.buttons.items()
        ]
        # The unnamed one only redirects the addresses of an old Django.
        return own + [url for url in super().get_urls() if url.name]

    def get_actions(self, request: Any) -> dict[str, Any]:
        return super().get_actions(request) | {
            name: (partial(_in_bulk, name), name, str(button.label))
            for name, button in self.buttons.items()
            if button.in_bulk and request.actor.has(button.role)
        }

    def buttons_for(self, request: Any, row: ModelT | None) -> list[tuple[object, str]]:
        """The label and address of each button on a row's page, or on the list."""
        return [
            (button.label, admin_url(row or self.model, name))
            for name, button in self.buttons.items()
            if button.label
            and button.on_list == (row is None)
            and request.actor.has(button.role)
            and (button.when is None or button.when(request.actor, row))
        ]

    def changelist_view(self, request: Any, extra_context: Any = None) -> Any:
        if not self.has_view_permission(request):
            raise PermissionDenied
        context = {
            "title": capfirst(self.opts.verbose_name_plural),
            "buttons": self.buttons_for(request, None),
        }
        return super().changelist_view(request, context | (extra_context or {}))

    def render_change_form(self, request: Any, context: Any, *args: Any, **kwargs: Any) -> Any:
        if row := context["original"]:
            context["buttons"] = self.buttons_for(request, row)
            context |= {"title": str(row), "subtitle": None}
        return super().render_change_form(request, context, *args, **kwargs)

    def history_view(self, request: Any, object_id: str, extra_context: Any = None) -> Any:
        row = self.get_object(request, unquote(object_id))
        events = AuditEvent.objects.filter(target_type=self.opts.label_lower, target_id=row.pk)
        page = page_of(request, events.defer("before", "after"))
        return self.render(request, "admin/audit_history.html", _("History"), row, page=page)

    def render(
        self, request: Any, template: str, title: object, row: ModelT | None = None, **context: Any
    ) -> TemplateResponse:
        """For a template that extends `admin/page.html`."""
        request.current_app = self.admin_site.name
        page = {
            "opts": self.opts,
            "title": title,
            "subtitle": str(row) if row else None,
            "original": row,
            "back": admin_url(row or self.model),
        }
        return TemplateResponse(
            request, template, self.admin_site.each_context(request) | page | context
        )

    def form_page(
        self,
        request: Any,
        title: object,
        form: forms.BaseForm,
        act: Callable[[], object],
        row: ModelT | None = None,
        template: str = "admin/step.html",
        **context: Any,
    ) -> HttpResponseBase:
        """Calls `act` once the form is valid. What it refuses is shown on the form, as typed."""
        if form.is_valid():
            try:
                result = act()
            except (Refusal, BadInput) as problem:
                add_problem(form, problem)
            else:
                if isinstance(result, HttpResponseBase):
                    return result
                if isinstance(result, models.Model):
                    return redirect(admin_url(result))
                messages.success(request, str(result or _("Done.")))
                return redirect(admin_url(row if row and row.pk else self.model))
        return self.render(request, template, title, row, **{"form": form} | context)

    @cached_property
    def _worded(self) -> dict[Any, Any]:
        """Made once, because Django finds a sortable column by its identity."""
        return {name: worded_field(self.model, name, how) for name, how in self.wordings.items()}

    def _serve(self, request: Any, name: str, object_id: int | None = None) -> HttpResponseBase:
        if not self.has_view_permission(request):
            raise PermissionDenied
        button, method, actor = self.buttons[name], getattr(self, name), request.actor
        actor.require(button.role)
        row = None if object_id is None else self.get_object(request, str(object_id))
        rows = [row] if row else []
        if not button.is_step:
            return method(request, *rows)
        options = button.form_options(actor, row) if button.form_options else {}
        form = button.form(*posted(request), **options)
        return self.form_page(
            request,
            button.label,
            form,
            lambda: method(actor, *rows, **form.cleaned_data),
            row,
            explanation=button.explanation,
        )


def posted(request: Any) -> tuple[Any, Any]:
    """A form's first two arguments."""
    return (request.POST, request.FILES) if request.method == "POST" else (None, None)


def _in_bulk(name: str, model_admin: CompanyAdmin[Any], request: Any, rows: Any) -> None:
    done = 0
    for row in rows:
        try:
            getattr(model_admin, name)(request.actor, row)
        except (Refusal, BadInput) as problem:
            messages.error(request, f"{row}: {problem}")
        else:
            done += 1
    if done:
        messages.success(request, _("Done for %(count)s of the chosen rows.") % {"count": done})


def _links(model: type[models.Model], shown: Any = (), depth: int = 3) -> Iterator[str]:
    for field in model._meta.concrete_fields:
        if not isinstance(field, models.ForeignKey) or field.name == "company":
            continue
        if not field.null or field.name in shown:
            yield field.name
            if depth > 1:
                yield from (
                    f"{field.name}__{n}" for n in _links(field.related_model, (), depth - 1)
                )
