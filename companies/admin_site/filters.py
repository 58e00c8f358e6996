"""List filters that offer only what the company's own rows hold."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.utils import get_fields_from_path
from django.db import models

from companies.ordering import in_natural_order
from sheets.ordering import natural_key


class OwnValuesFilter(admin.AllValuesFieldListFilter):
    """Django's reads a related table whole, which for people is every company's."""

    def __init__(
        self, field: Any, request: Any, params: Any, model: Any, model_admin: Any, field_path: str
    ) -> None:
        super().__init__(field, request, params, model, model_admin, field_path)
        rows = in_natural_order(model_admin.get_queryset(request), field_path)
        self.lookup_choices = rows.values_list(field_path, flat=True).distinct()


class OwnRowsFilter(admin.RelatedOnlyFieldListFilter):
    def field_choices(self, field: Any, request: Any, model_admin: Any) -> Any:
        choices = super().field_choices(field, request, model_admin)
        return sorted(choices, key=lambda choice: natural_key(str(choice[1])))


def scoped_filter(model: type[models.Model], declared: Any) -> Any:
    """One entry of `list_filter`, with a class of ours where Django's would look too far."""
    if not isinstance(declared, str):
        return declared
    field = get_fields_from_path(model, declared)[-1]
    if field.is_relation:
        return (declared, OwnRowsFilter)
    if field.choices or isinstance(field, models.BooleanField | models.DateField):
        return declared
    return (declared, OwnValuesFilter)
