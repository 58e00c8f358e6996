"""Fixtures for every test: a company with one person in each role, and a rival company."""

import os
from pathlib import Path

import pytest
from django.conf import settings as django_settings
from django.core.cache import cache
from django.test import Client
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings

from companies.middleware import working_for
from companies.models import Company, Role
from tests.absent import MUST_TEST_EVERYTHING
from tests.order import slowest_first
from tests.people import hire
from tests.planning.operator import Operator

hypothesis_settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
hypothesis_settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--database-only", action="store_true", help="only the tests that touch the database"
    )


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    def touches_database(item):
        fixtures = {"db", "transactional_db", "live_server"} & set(item.fixturenames)
        return fixtures or item.get_closest_marker("django_db")

    if not os.environ.get("TEST_DATABASE_URL"):  # They run in the pass on PostgreSQL.
        items[:] = [item for item in items if not item.get_closest_marker("postgresql")]
    if config.getoption("--database-only"):
        items[:] = filter(touches_database, items)
    if workers := getattr(config, "workerinput", {}).get("workercount"):
        items[:] = slowest_first(items, workers)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and MUST_TEST_EVERYTHING:
        report.outcome, report.longrepr = "failed", f"CI may skip nothing. {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def shared_data():
    """Other people's data, which the project may not hold."""
    beside = Path(__file__).resolve().parents[2] / "shared" / "data"
    folder = Path(os.environ.get("BAECHA_TEST_DATA") or beside).resolve()
    if not folder.is_dir():
        pytest.skip(f"the outside data is not in {folder}; BAECHA_TEST_DATA can say where it is")
    return folder


@pytest.fixture
def company(db, settings, tmp_path):
    """The company under test. It is in scope for the whole test."""
    settings.MEDIA_ROOT = tmp_path / "files"
    cache.clear()
    company = Company.objects.create(name="Hill Buses", slug="hill", time_zone="Asia/Seoul")
    with working_for(company):
        yield company


@pytest.fixture
def rival(company):
    """Another company. Make its rows inside `working_for(rival)`."""
    return Company.objects.create(name="Vale Coaches", slug="vale")


@pytest.fixture
def viewer(company):
    return hire(company, Role.VIEWER)


@pytest.fixture
def planner(company):
    return hire(company, Role.PLANNER)


@pytest.fixture
def approver(company):
    return hire(company, Role.APPROVER)


@pytest.fixture
def administrator(company):
    return hire(company, Role.ADMINISTRATOR)


@pytest.fixture
def outsider(rival):
    return hire(rival, Role.ADMINISTRATOR)


@pytest.fixture
def signed_in():
    """`signed_in(planner).get(url)`"""

    def client_of(actor):
        client = Client()
        client.force_login(actor.user, backend=django_settings.AUTHENTICATION_BACKENDS[-1])
        return client

    return client_of


@pytest.fixture
def operator(planner, approver, signed_in):
    return Operator(planner, approver, signed_in)
