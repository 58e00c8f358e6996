"""The admin of a register's model. Extend it to add steps; a model without one gets it as it is."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.shortcuts import redirect
from django.utils.timezone import get_current_timezone
from django.utils.translation import gettext as _

from companies.actors import Actor, Refusal
from companies.admin_site.base import add_problem, posted
from companies.admin_site.editable import EditableAdmin
from companies.forms import lazy_text
from registers import services
from registers.bindings import CODE, Binding
from registers.catalogue import REGISTERS, find
from registers.forms import RowForm
from registers.register import ModelT, Register
from registers.removal import taken_along
from registers.showing import show_warnings, shown_value
from sheets.ordering import natural_key
from sheets.tables import Kind
from sheets.text import Text

WHERE = "register"  # In the address of the add page: the slug of the register to add to.
MOST_COLUMNS = 9


class RegisterAdmin(EditableAdmin[ModelT]):
    """Whatever of `list_display`, `list_filter` and `search_fields` is not set is derived."""

    def __init__(self, model: type[ModelT], admin_site: admin.AdminSite) -> None:
        super().__init__(model, admin_site)
        first = self.registers[0]
        bindings = list(first.bindings.values())
        parent = [first.parent_field] if first.parent_field else []
        words = [b for b in bindings if b.column.kind in (Kind.ID, Kind.TEXT)]
        derived = {
            "list_display": [*map(_list_column, bindings[:MOST_COLUMNS]), *parent],
            "list_filter": [*parent, *(first.bindings[name].field.name for name in first.filters)],
            "search_fields": [name for b in words for name in (b.lookup, b.name_lookup) if name],
            "list_select_related": [*parent, *(b.field.name for b in bindings if b.target)],
            "ordering": list(first.shown_order),
            "change_role": min(register.role for register in self.registers),
        }
        for name, value in derived.items():
            if getattr(self, name) == getattr(EditableAdmin, name):
                setattr(self, name, value)

    @cached_property
    def registers(self) -> list[Register[ModelT]]:
        return [register for register in REGISTERS.values() if register.model is self.model]

    def register_holding(self, row: ModelT) -> Register[ModelT]:
        def holds(register: Register[ModelT]) -> bool:
            return all(getattr(row, name) == value for name, value in register.fixed.items())

        return next(filter(holds, self.registers)).holding(row)

    def has_add_permission(self, request: Any, obj: Any = None) -> bool:
        return self.has_delete_permission(request)

    def has_change_permission(self, request: Any, obj: Any = None) -> bool:
        return self.has_delete_permission(request)

    def delete_row(self, actor: Actor, row: ModelT) -> None:
        services.delete_row(actor, self.register_holding(row), row)

    def save_form(self, request: Any, form: Any, change: bool) -> ModelT:
        record = form.instance if change else None
        warnings: list[Text] = []
        saved: ModelT = services.save_row(
            request.actor, form.register, form.values(), record, warnings.append
        )
        show_warnings(request, warnings)
        return saved

    def add_view(self, request: Any, form_url: str = "", extra_context: Any = None) -> Any:
        if not self.has_add_permission(request):
            raise PermissionDenied
        if register := self._register_to_add_to(request):
            return super().add_view(request, f"?{WHERE}={register.slug}", extra_context)
        form = forms.Form(*posted(request))
        form.fields[WHERE] = forms.ChoiceField(label=_("Add to"), choices=self._places(request))
        return self.form_page(
            request,
            _("Continue"),
            form,
            lambda: redirect(f"{request.path}?{WHERE}={form.cleaned_data[WHERE]}"),
        )

    def get_fields(self, request: Any, obj: Any = None) -> Any:
        if register := self._register_of_form(request, obj):
            return [
                *register.bindings,
                *RowForm.base_fields,
                *self.get_readonly_fields(request, obj),
            ]
        # To read: as in the list, where Django would show a time as seconds and a list as JSON.
        bindings = (self.register_holding(obj) if obj else self.registers[0]).bindings.values()
        cells = {b.field.name: _list_column(b) for b in bindings if not b.target}
        return [cells.get(name, name) for name in super().get_fields(request, obj)]

    def get_form(self, request: Any, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        """The same fields as on the register's own page."""
        if (found := self._register_of_form(request, obj)) is None:
            return super().get_form(request, obj, change, **kwargs)
        register = found

        class AdminRowForm(RowForm, forms.ModelForm[ModelT]):
            class Meta:
                model = self.model
                fields = ()

            def __init__(self, *args: Any, **options: Any) -> None:
                row = register.row(obj) if obj else None
                super().__init__(
                    *args, company=request.company, register=register, row=row, **options
                )

            def _post_clean(self) -> None:
                """The register validates the row, when it is saved."""
                if hasattr(request, "service_problem"):
                    add_problem(self, request.service_problem)

        return AdminRowForm

    def get_deleted_objects(self, objs: Any, request: Any) -> Any:
        """Counts what goes along. Django would list each of a timetable's trips."""
        rows = list(objs)
        try:
            counts = {str(self.opts.verbose_name_plural): len(rows), **taken_along(rows)}
        except Refusal as refusal:
            return [], {}, set(), [refusal.message]
        if request.POST.get("post") is None:  # It is asking, and has not been answered.
            for register in self.registers:
                own = [row for row in rows if self.register_holding(row).name == register.name]
                show_warnings(request, register.warnings_on_delete(request.actor, own))
        return [str(row) for row in rows], counts, set(), []

    def buttons_for(self, request: Any, row: ModelT | None) -> list[tuple[object, str]]:
        buttons = super().buttons_for(request, row)
        for register in () if row else self.registers:
            names = {"table": register.table.title}
            if request.actor.has(register.role):
                url = request.company.url("import")
                url = url if register.parent_field else register.url(request.company, "import")
                buttons.append((_("Import “%(table)s”") % names, url))
            if not register.parent_field:
                url = register.url(request.company, "export")
                buttons.append((_("Export “%(table)s”") % names, url))
        return buttons

    def _register_of_form(self, request: Any, row: ModelT | None) -> Register[Any] | None:
        if not self.has_change_permission(request, row):
            return None
        return self.register_holding(row) if row else self._register_to_add_to(request)

    def _register_to_add_to(self, request: Any) -> Register[Any] | None:
        only = self.registers[0].name if len(self.registers) == 1 else ""
        register = find(request.company, request.GET.get(WHERE, only))
        return register if register and register.model is self.model else None

    def _places(self, request: Any) -> list[tuple[str, object]]:
        places: list[tuple[str, object]] = []
        for register in self.registers:
            if register.parent_field:
                parents = register.parent_model.objects.filter(company=request.company)
                named = sorted(parents, key=lambda parent: natural_key(str(parent)))
                places += [(register.of(parent).slug, str(parent)) for parent in named]
            else:
                places.append((register.slug, str(register.table.title)))
        return places


def _list_column(binding: Binding) -> Callable[[Any], str]:
    def cell(row: Any) -> str:
        held = getattr(row, binding.field.name)
        if binding.target:
            return str(held if binding.name_lookup and held else getattr(held, CODE, ""))
        return shown_value(binding.column, binding.reader(get_current_timezone())(held))

    cell.__name__ = binding.column.name
    return admin.display(cell, description=lazy_text(binding.column.label), ordering=binding.lookup)
