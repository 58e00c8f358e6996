"""Opens everything in an install, and says what it found."""

import hashlib
import re

from django.apps import apps
from django.conf import settings
from django.test import Client
from django.urls import resolve, reverse

from companies.actors import Actor
from companies.middleware import ADMIN_COMPANY, working_for
from companies.models import CompanyOwned, Role
from planning.contents import contents_of
from planning.desks import get_desk
from planning.exports import downloads_of
from planning.models import Version
from planning.planners import PACKAGES
from tests.access.walking import every_route

ONLY_FOR_POSTING = 405
PLAN_ROUTE = re.compile(r"c/<slug:company>/(versions|runs|plans)/<int:pk>/")


def what_is_stored():
    owned = [model for model in apps.get_models() if issubclass(model, CompanyOwned)]
    versions = Version._base_manager.filter(state="approved").order_by("pk")
    return {
        "rows": {model._meta.label: model._base_manager.count() for model in owned},
        "plans": {version.plan.kind: opened(version) for version in versions},
    }


def pages_of(version, actor):
    """Every address of the version, its plan and its run, as today's product lists them."""
    company, desk = version.company, get_desk(version.plan.kind)
    ids = {"versions": version.pk, "runs": version.run_id, "plans": version.plan_id}
    names = {
        "tables": [table.name for table in desk.planner.result_tables],
        "download": [download.name for download in downloads_of(version)],
        "what-ifs": [scenarios.name for scenarios in desk.scenarios],
    }
    others = tuple(package for kind, package in PACKAGES.items() if kind != desk.kind)
    for route in every_route():
        if found := PLAN_ROUTE.match(route):
            start, rest = f"/c/{company.slug}/{found[1]}/{ids[found[1]]}/", route[found.end() :]
            filled = names[rest.partition("/")[0]] if "<" in rest else [""]
            urls = [start + re.sub("<.*>", name, rest) for name in filled]
            yield from (url for url in urls if not resolve(url).func.__module__.startswith(others))
    yield from (link.url for link in desk.links(actor, version))
    for model, pk in ids.items():
        yield reverse(f"admin:planning_{model.removesuffix('s')}_change", args=[pk])


def opened(version):
    with working_for(version.company):
        member = version.company.memberships.get(role=Role.ADMINISTRATOR)
        client = Client(SERVER_NAME="localhost")
        client.force_login(member.user, settings.AUTHENTICATION_BACKENDS[-1])
        session = client.session
        session[ADMIN_COMPANY] = version.company_id
        session.save()
        for url in pages_of(version, Actor.of(member)):
            status = client.get(url, follow=True).status_code
            assert status in (200, ONLY_FOR_POSTING), f"{url} answered {status}"
        contents = contents_of(version)
        verdict = contents.planner.check(contents.case, contents.results)
    assert not verdict.broken
    work = [(duty.vehicle, duty.job_ids) for duty in contents.duties]
    return {
        "figures": {name: round(float(value), 3) for name, value in verdict.figures.items()},
        "work": hashlib.sha256(repr(work).encode()).hexdigest(),
    }
