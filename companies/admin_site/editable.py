"""An admin with Django's own add, change and delete pages, which write through services."""

from typing import Any

from django import forms
from django.db import transaction

from companies.actors import Actor, Refusal
from companies.admin_site.base import CompanyAdmin, ModelT, add_problem
from companies.models import Role
from sheets.faults import BadInput


class EditableAdmin(CompanyAdmin[ModelT]):
    """Each of its three hooks that a subclass defines opens the page that goes with it."""

    change_role = Role.PLANNER  # The least that may write.

    def add_row(self, actor: Actor, values: dict[str, Any]) -> ModelT:
        """`values` is the form's cleaned data. Returns the saved row."""
        raise NotImplementedError

    def change_row(self, actor: Actor, row: ModelT, values: dict[str, Any]) -> object:
        """`row` is as stored, so that the service can record what it was before."""
        raise NotImplementedError

    def delete_row(self, actor: Actor, row: ModelT) -> object:
        raise NotImplementedError

    def has_add_permission(self, request: Any, obj: Any = None) -> bool:
        return self._offers(request, "add_row")

    def has_change_permission(self, request: Any, obj: Any = None) -> bool:
        return self._offers(request, "change_row")

    def has_delete_permission(self, request: Any, obj: Any = None) -> bool:
        return self._offers(request, "delete_row")

    def _offers(self, request: Any, hook: str) -> bool:
        defined = getattr(type(self), hook) is not getattr(EditableAdmin, hook)
        return defined and self.has_view_permission(request) and request.actor.has(self.change_role)

    def changeform_view(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        try:
            return super().changeform_view(request, *args, **kwargs)
        except (Refusal, BadInput) as problem:
            # All is rolled back. Going round again shows the form as typed, with the reason.
            request.service_problem = problem
            return super().changeform_view(request, *args, **kwargs)

    def get_form(self, request: Any, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        base: Any = super().get_form(request, obj, change, **kwargs)

        class ServiceForm(base):
            def __init__(self, *args: Any, **options: Any) -> None:
                super().__init__(*args, **options)
                if self.instance._state.adding:
                    self.instance.company = request.company

            def full_clean(self) -> None:
                super().full_clean()
                if self.is_bound and hasattr(request, "service_problem"):
                    add_problem(self, request.service_problem)

        return ServiceForm

    def save_form(self, request: Any, form: forms.ModelForm[ModelT], change: bool) -> ModelT:
        if not change:
            return self.add_row(request.actor, form.cleaned_data)
        row = self.get_object(request, str(form.instance.pk))
        self.change_row(request.actor, row, form.cleaned_data)
        return self.get_queryset(request).filter(pk=row.pk).first() or row

    def delete_model(self, request: Any, obj: ModelT) -> None:
        self.delete_row(request.actor, self.get_object(request, str(obj.pk)))

    @transaction.atomic
    def delete_queryset(self, request: Any, queryset: Any) -> None:
        for row in queryset:
            self.delete_row(request.actor, row)

    def get_deleted_objects(self, objs: Any, request: Any) -> Any:
        """Whether the rows that go along may go is for the service to say."""
        going, counts, _, protected = super().get_deleted_objects(objs, request)
        return going, counts, set(), protected

    def _left_to_the_service(self, *args: Any, **kwargs: Any) -> Any:
        """It has saved the row, and written the audit log."""

    save_model = save_related = _left_to_the_service
    log_addition = log_change = log_deletions = _left_to_the_service
