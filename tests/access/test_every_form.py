"""Every form of the site and the admin, opened on the demo's data."""

import re
from collections import defaultdict
from datetime import timedelta

from django import forms
from django.contrib import admin
from django.urls import resolve

from companies.admin_site.base import CompanyAdmin, admin_url, rows_of
from companies.middleware import working_for
from companies.models import Role
from fleet.maintenance import requests
from fleet.maintenance.views import STEPS
from fleet.models import MaintenanceRequest
from planning import demo
from registers.catalogue import REGISTERS
from tests.access.walking import address
from tests.access.world import World
from tests.people import hire
from tests.plans import SMALL, approved, solved, uploaded


def admin_pages(company):
    for model, model_admin in admin.site._registry.items():
        if isinstance(model_admin, CompanyAdmin):
            row = rows_of(company, model).first()
            yield admin_url(model, "add")
            yield from [admin_url(row)] if row else []
            for name, button in model_admin.buttons.items():
                if owner := model if button.on_list else row:
                    yield admin_url(owner, name)


def data_pages(company):
    yield from (it.url(company, "add") for it in REGISTERS.values() if not it.parent_field)
    for request in MaintenanceRequest.objects.all():
        yield from (company.url("maintenance-step", request.pk, name) for name in STEPS)


def choices_on(page):
    """Each field of the page that is a choice, and whether it offers anything."""
    contexts = page.context if isinstance(page.context, list) else filter(None, [page.context])
    shown = [value for context in contexts for value in context.flatten().values()]
    for form in {id(it): it for it in shown if isinstance(it, forms.BaseForm)}.values():
        for name, field in form.fields.items():
            if isinstance(field, forms.ModelChoiceField):  # Optional ones too.
                yield name, field.queryset.exists()
            elif isinstance(field, forms.ChoiceField) and field.required:
                yield name, any(value != "" for value, _label in field.choices)


def test_no_form_asks_for_a_choice_and_offers_none(db, settings, tmp_path, signed_in):
    settings.MEDIA_ROOT = tmp_path
    world = World("homeco")
    lines = [line for line in world.lines() if line.method == "GET"]
    pages = [line for line in lines if not line.name.startswith("api:")]
    offered, opened = defaultdict(bool), set()
    with working_for(world.company):  # A day to confirm.
        buses = {"buses": "depot,bus_type,seats,bus_id\nG,city,45,B1\nG,city,45,B2"}
        source = uploaded(world.planner, SMALL | buses, world.company.today() - timedelta(days=2))
        approved(world.planner, world.approver, solved(world.planner, source))

    def open_all(actor, urls):
        client = signed_in(actor)
        with working_for(actor.company):
            for url, query in dict(urls).items():
                page = client.get(url, query_params=query)
                if page.status_code == 200:
                    opened.add(resolve(url).url_name)
                    # A railway has no bus timetable, so it is enough that one company has options.
                    form = re.sub(r"^/c/[^/]+|\d+", "*", url)
                    for name, has_options in choices_on(page):
                        offered[form, name] |= has_options

    # The table of every URL names the rows of its own company, which has one of everything.
    open_all(world.administrator, [(address(line, world.company), line.query) for line in pages])
    with working_for(world.company):
        open_all(world.administrator, [(url, {}) for url in admin_pages(world.company)])
    loaded = demo.load()
    for slug in demo.COMPANIES:
        with loaded.company(slug) as planner:
            company = planner.company
            for request in MaintenanceRequest.objects.all():
                requests.accept(planner, request)
            urls = [
                *(address(it, company) for it in pages if all(isinstance(a, str) for a in it.args)),
                *data_pages(company),
                *admin_pages(company),
            ]
            open_all(hire(company, Role.ADMINISTRATOR), [(url, {}) for url in urls])

    assert {"maintenance-step", "new_plan", "fleet_maintenancerequest_report"} <= opened
    empty = [" ".join(field) for field, has_options in offered.items() if not has_options]
    assert not empty, "\n".join(empty)
