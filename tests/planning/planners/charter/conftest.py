import pytest

from companies.partners.actors import acting_as
from companies.partners.models import Partner
from tests.planning.planners.charter.samples import set_up


@pytest.fixture
def ground(planner, monkeypatch):
    # However loaded the machine, a quote's searches then run to their ends.
    monkeypatch.setattr("planning.planners.charter.quotes.SECONDS", 600)
    monkeypatch.setattr("planning.planners.charter.dispatch.SECONDS", 600)
    set_up(planner)


@pytest.fixture
def partner(company):
    return acting_as(Partner.objects.create(company=company, name="River Travel"))
