"""Opens everything in an install, and says what it found."""

import hashlib

from django.apps import apps
from django.conf import settings
from django.test import Client

from companies.middleware import working_for
from companies.models import CompanyOwned
from planning.contents import contents_of
from planning.exports import downloads_of
from planning.models import Version

PAGES = ("version", "version_chart", "version_details", "duty_sheets", "compare_versions")


def what_is_stored():
    owned = [model for model in apps.get_models() if issubclass(model, CompanyOwned)]
    versions = Version._base_manager.filter(state="approved").order_by("pk")
    return {
        "rows": {model._meta.label: model._base_manager.count() for model in owned},
        "plans": {version.plan.kind: opened(version) for version in versions},
    }


def opened(version):
    client = Client(SERVER_NAME="localhost")
    client.force_login(version.decided_by, settings.AUTHENTICATION_BACKENDS[-1])
    with working_for(version.company):
        for page in PAGES:
            assert client.get(version.company.url(page, version.pk)).status_code == 200
        assert all(download.make(version) for download in downloads_of(version))
        contents = contents_of(version)
        verdict = contents.planner.check(contents.case, contents.results)
    assert not verdict.broken
    work = [(duty.vehicle, duty.job_ids) for duty in contents.duties]
    return {
        "figures": {name: round(float(value), 3) for name, value in verdict.figures.items()},
        "work": hashlib.sha256(repr(work).encode()).hexdigest(),
    }
