"""Every address of the site, the admin and the API, as everyone. `apps/` holds the table."""

import copy
import gc
from functools import cache as remembered

import pytest
from django.contrib.auth.backends import ModelBackend
from django.core.cache import cache
from django.test import Client

from companies.middleware import working_for
from companies.models import User
from tests.access.admin_rules import admin_lines
from tests.access.table import MEMBERS
from tests.access.walking import Walk, trespasses, uncovered_routes
from tests.access.world import Visitor, World


@pytest.fixture(autouse=True)
def _cheap_requests(settings, monkeypatch):
    """Thousands are made, so Django's own work of finding who is signed in is done once."""
    settings.SESSION_ENGINE = "django.contrib.sessions.backends.signed_cookies"
    person = remembered(lambda pk: User.objects.filter(pk=pk).first())
    monkeypatch.setattr(ModelBackend, "get_user", lambda backend, pk: copy.copy(person(pk)))
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000)
    yield
    gc.set_threshold(*thresholds)


@pytest.fixture
def worlds(db, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    cache.clear()
    return World("homeco"), World("rivalco")


@pytest.fixture
def visitors(worlds, settings):
    def visitor(user=None, company=None):
        client = Client()
        if user:
            client.force_login(user, settings.AUTHENTICATION_BACKENDS[-1])
        return Visitor(client, company)

    ours, theirs = worlds
    everyone = {
        "anonymous": visitor(),
        "superuser": visitor(User.objects.create_superuser("operator@install.example")),
        "outsider": visitor(theirs.administrator.user, theirs.company),
        **{name: visitor(getattr(ours, name).user, ours.company) for name in MEMBERS},
        **ours.visitors,
    }
    for name, each in theirs.visitors.items():
        if name.endswith(" administrator"):
            everyone[name.replace("administrator", "outsider")] = each
    for each in everyone.values():
        each.client.raise_request_exception = False
    return everyone


def test_every_url_gives_everyone_the_answer_in_the_table(worlds, visitors):
    ours, theirs = worlds
    lines = ours.lines()
    for pair in list(zip(lines, theirs.lines(), strict=True)):
        lines += trespasses(*pair)
    with working_for(ours.company):
        lines += admin_lines(ours)

    walk = Walk(ours, theirs, visitors)
    for line in lines:
        walk.follow(line)

    missing = [f"{route} has no line" for route in uncovered_routes(lines, ours.company)]
    assert not missing + walk.wrong, "\n".join(missing + walk.wrong)
