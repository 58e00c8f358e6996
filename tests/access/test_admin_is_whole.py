from django.apps import apps
from django.contrib import admin

from companies.models import Company, CompanyOwned, Membership


def test_every_model_of_a_company_has_an_admin():
    ours = [m for m in apps.get_models() if issubclass(m, CompanyOwned | Company | Membership)]
    assert [model._meta.label for model in ours if not admin.site.is_registered(model)] == []
