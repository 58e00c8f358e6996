"""No write may tie one company's rows to another's, by whichever way the ORM offers."""

import pytest
from django.db import transaction
from django.db.models import F
from django_scopes import ScopeError, scopes_disabled

from companies.middleware import working_for
from companies.models.owned import CompanyMixUp
from depots.models import Depot, Place


@pytest.fixture
def depot(company):
    place = Place.objects.create(company=company, code="ours")
    return Depot.objects.create(company=company, place=place)


@pytest.fixture
def theirs(rival):
    with working_for(rival):
        return Place.objects.create(company=rival, code="theirs")


def with_values(row, **values):
    for name, value in values.items():
        setattr(row, name, value)
    return row


WRITES = {
    "create": lambda depot, place: Depot.objects.create(company=depot.company, place=place),
    "save by id": lambda depot, place: with_values(depot, place_id=place.pk).save(),
    "save by id as text": lambda depot, place: with_values(depot, place_id=str(place.pk)).save(),
    "bulk_create": lambda depot, place: Depot.objects.bulk_create(
        [Depot(company=depot.company, place_id=place.pk)]
    ),
    "bulk_create on a queryset": lambda depot, place: Depot.objects.all().bulk_create(
        [Depot(company=depot.company, place_id=place.pk)]
    ),
    "bulk_update": lambda depot, place: Depot.objects.bulk_update(
        [with_values(depot, place=place)], ["place"]
    ),
    "bulk_update on a queryset": lambda depot, place: Depot.objects.all().bulk_update(
        [with_values(depot, place=place)], ["place"]
    ),
    "update": lambda depot, place: Depot.objects.update(place=place),
    "update by id": lambda depot, place: Depot.objects.update(place_id=place.pk),
    "update by id as text": lambda depot, place: Depot.objects.update(place_id=str(place.pk)),
    "update_or_create": lambda depot, place: Depot.objects.update_or_create(
        pk=depot.pk, defaults={"place": place}
    ),
}


@pytest.mark.parametrize("write", WRITES.values(), ids=WRITES)
def test_a_link_may_point_within_the_company_only(write, depot, theirs, company):
    with pytest.raises(CompanyMixUp), transaction.atomic():
        write(Depot.objects.get(), theirs)
    assert Depot.objects.get().place.code == "ours"
    write(depot, Place.objects.create(company=company, code="also ours"))
    assert Depot.objects.filter(place__code="also ours").exists()


def test_links_are_checked_with_no_company_in_scope(depot, theirs):
    with scopes_disabled(), pytest.raises(CompanyMixUp):
        with_values(depot, place_id=theirs.pk).save()


def test_a_row_of_another_company_is_neither_saved_nor_deleted(theirs):
    for write in (theirs.save, theirs.delete):
        with pytest.raises(CompanyMixUp):
            write()


def test_a_row_cannot_be_handed_to_another_company(depot, rival):
    with pytest.raises(CompanyMixUp):
        Place.objects.update(company=rival)


def test_other_updates_pass(depot):
    assert Place.objects.update(name=F("code")) == 1


def test_one_stranger_among_a_thousand_is_found(company, theirs):
    places = Place.objects.bulk_create(Place(company=company, code=str(n)) for n in range(1000))
    with pytest.raises(CompanyMixUp):
        Depot.objects.bulk_create(Depot(company=company, place_id=p.pk) for p in [*places, theirs])


def test_reads_see_the_company_in_scope(depot, theirs):
    assert [place.code for place in Place.objects.all()] == ["ours"]


def test_reads_with_no_company_in_scope_are_refused(db):
    with pytest.raises(ScopeError):
        list(Place.objects.all())
