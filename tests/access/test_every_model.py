from django.apps import apps
from django.contrib import admin

from companies.models import Account, Company, CompanyOwned, Membership, User

LIBRARIES = ("django.", "django_q.", "axes.")
OURS = [model for model in apps.get_models() if not model.__module__.startswith(LIBRARIES)]


def test_only_companies_and_people_are_outside_a_companys_scope():
    unscoped = {model for model in OURS if not issubclass(model, CompanyOwned)}
    assert unscoped == {Account, Company, Membership, User}


def test_every_model_has_an_admin():
    # People are listed as Account.
    assert [model for model in OURS if not admin.site.is_registered(model)] == [User]
