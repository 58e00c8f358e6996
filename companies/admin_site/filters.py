"""List filters that offer only what the company's own rows hold."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.utils import get_fields_from_path
from django.db import models


class OwnValuesFilter(admin.AllValuesFieldListFilter):
    """Django's reads a related table whole, which for people is every company's."""

    def __init__(
        self, field: Any, request: Any, params: Any, model: Any, model_admin: Any, field_path: str
    ) -> None:
        super().__init__(field, request, params, model, model_admin, field_path)
        rows = model_admin.get_queryset(request).order_by(field_path)
        self.lookup_choices = rows.values_list(field_path, flat=True).distinct()


def scoped_filter(model: type[models.Model], declared: Any) -> Any:
    """One entry of `list_filter`, with a class of ours where Django's would look too far."""
    if not isinstance(declared, str):
        return declared
    field = get_fields_from_path(model, declared)[-1]
    if field.is_relation:
        return (declared, admin.RelatedOnlyFieldListFilter)
    if field.choices or isinstance(field, models.BooleanField | models.DateField):
        return declared
    return (declared, OwnValuesFilter)
