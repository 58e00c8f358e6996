"""Doubles a company's rows, whatever its models, so that every list in the site grows."""

from datetime import date, timedelta
from graphlib import TopologicalSorter

from django.apps import apps
from django.db.models import Q, UniqueConstraint

from companies.models import Company, CompanyOwned, Membership, User
from planning.planners.charter.models import CharterRequest, RequestLeg


def double_rows(company):
    """A twin hangs on the same parents as its row, unless only one row may."""
    twins = {}
    for model, varied in _fields_to_vary().items():
        owner = "memberships__company" if model is User else "company"
        stored = model._base_manager.filter(**{owner: company})
        rows = stored.in_bulk()
        assert rows, f"{model._meta.label} has no sample row. Store one in tests/access/apps/."
        for field, condition in varied:
            for pk, value in stored.filter(condition).values_list("pk", field.attname):
                setattr(rows[pk], field.attname, _another(field, value, twins))
        for row in rows.values():
            row.pk = None
        model._base_manager.bulk_create(rows.values())
        twins |= {(model, pk): twin.pk for pk, twin in rows.items()}
    _give_legs_to_twin_requests(twins)


def _give_legs_to_twin_requests(twins):
    """A request is never without one."""
    for leg in RequestLeg._base_manager.filter(number=1):
        leg.pk, leg.request_id = None, twins[CharterRequest, leg.request_id]
        leg.save()


def _fields_to_vary():
    """By model, each after those whose twins it points to."""
    owned = [m for m in apps.get_models() if issubclass(m, CompanyOwned) and not m._meta.proxy]
    varied = {
        model: [(_field_to_vary(model, names), where) for names, where in _unique_sets(model)]
        for model in [User, Membership, *owned]
        if all(list(names) != ["company"] for names, _ in _unique_sets(model))
    }
    parents = {m: {f.related_model for f, _ in varied[m] if f.is_relation} for m in varied}
    return {model: varied[model] for model in TopologicalSorter(parents).static_order()}


def _unique_sets(model):
    for field in model._meta.fields:
        if field.unique and not field.primary_key:
            yield [field.name], Q()
    for each in model._meta.constraints:
        if isinstance(each, UniqueConstraint):
            yield each.fields, each.condition or Q()


def _field_to_vary(model, names):
    fields = [model._meta.get_field(name) for name in names]
    fields = [field for field in fields if field.related_model is not Company]
    return min(reversed(fields), key=lambda field: (field.is_relation, bool(field.choices)))


def _another(field, value, twins):
    if not value and not isinstance(value, int):
        return value
    if field.is_relation:
        return twins[field.related_model, value]
    if isinstance(value, str):
        return f"~{value}"[: field.max_length]
    return value + (timedelta(700) if isinstance(value, date) else 1000)
