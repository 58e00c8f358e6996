"""The base of every row that belongs to a company.

django-scopes filters reads by the company in scope, and refuses them when there is none. It lets
any write through, so writes are checked here.
"""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

from django.db import models
from django_scopes import ScopedManager, get_scope

from companies.models.people import Company

RowT = TypeVar("RowT", bound="CompanyOwned")

IDS_PER_QUERY = 900


class CompanyMixUp(Exception):
    """A write would tie one company's data to another's. Always a bug in the caller."""


def check_companies(rows: Sequence["CompanyOwned"]) -> None:
    if not rows:
        return
    model = type(rows[0])
    _check_scope(rows)
    for field in model._meta.concrete_fields:
        if isinstance(field, models.ForeignKey) and issubclass(field.related_model, CompanyOwned):
            _check_links(rows, field)


def _check_scope(rows: Sequence["CompanyOwned"]) -> None:
    scope = get_scope()
    in_scope = scope.get("company") if scope.get("_enabled") else None
    if in_scope and any(row.company_id != in_scope.pk for row in rows):
        raise CompanyMixUp(f"A {type(rows[0]).__name__} belongs to a company not in scope.")


def _check_links(rows: Sequence["CompanyOwned"], field: "models.ForeignKey[Any, Any]") -> None:
    owners: dict[int | None, int] = {}
    for row in rows:
        if linked := field.get_cached_value(row, None):
            if linked.company_id != row.company_id:  # type: ignore[attr-defined]
                raise CompanyMixUp(f"{field} points into another company.")
            owners[linked.pk] = row.company_id
    written = {(getattr(row, field.attname), row.company_id) for row in rows}
    links = {(field.to_python(pk), owner) for pk, owner in written}
    unknown = iter({pk for pk, _ in links if pk is not None} - owners.keys())
    while batch := list(islice(unknown, IDS_PER_QUERY)):
        found = field.related_model._base_manager.filter(pk__in=batch)
        owners.update(found.values_list("pk", "company_id"))
    if any(pk is not None and owners.get(pk, owner) != owner for pk, owner in links):
        raise CompanyMixUp(f"{field} points into another company.")


class CompanyQuerySet(models.QuerySet[Any]):
    def bulk_create(self, objs: Iterable[Any], *args: Any, **kwargs: Any) -> list[Any]:
        rows = list(objs)
        check_companies(rows)
        return super().bulk_create(rows, *args, **kwargs)

    def bulk_update(self, objs: Iterable[Any], *args: Any, **kwargs: Any) -> int:
        rows = list(objs)
        check_companies(rows)
        return super().bulk_update(rows, *args, **kwargs)

    def update(self, **values: Any) -> int:
        for name, value in values.items():
            field = self.model._meta.get_field(name)
            if not isinstance(value, int | str | models.Model) or field.related_model is None:
                continue
            pk = getattr(value, "pk", value)
            if field.related_model is Company:
                strangers = self.exclude(company=pk)
            elif issubclass(field.related_model, CompanyOwned):
                owner = field.related_model._base_manager.filter(pk=pk).values("company")
                strangers = self.exclude(company__in=owner)
            else:
                continue
            if strangers.exists():
                raise CompanyMixUp(f"{field} would point into another company.")
        return super().update(**values)


if TYPE_CHECKING:
    from django.db.models import Manager as ScopedToCompany
else:
    ScopedToCompany = type(ScopedManager(company="company"))


class CompanyManager(ScopedToCompany[RowT]):
    _queryset_class = CompanyQuerySet

    def bulk_create(self, objs: Iterable[Any], *args: Any, **kwargs: Any) -> list[Any]:
        # With no company in scope, django-scopes would use a queryset that checks nothing.
        return CompanyQuerySet(self.model, using=self._db).bulk_create(objs, *args, **kwargs)


class CompanyOwned(models.Model):
    company = models.ForeignKey(Company, models.PROTECT, related_name="+", editable=False)

    objects: ClassVar[CompanyManager[Self]] = CompanyManager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        check_companies([self])
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        _check_scope([self])
        return super().delete(*args, **kwargs)
