import pytest

from tests.api.calling import partner, staff


@pytest.fixture
def as_planner(planner):
    return staff(planner)


@pytest.fixture
def as_approver(approver):
    return staff(approver)


@pytest.fixture
def tours(company):
    """A partner with every scope and no grant."""
    return partner(company)
