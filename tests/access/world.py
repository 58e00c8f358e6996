"""A company with one person in each role and a sample of every record."""

import pkgutil
from dataclasses import dataclass
from graphlib import TopologicalSorter
from importlib import import_module

from django.test import Client

from companies.middleware import working_for
from companies.models import Company, Role
from tests.access import apps
from tests.people import hire


@dataclass
class Visitor:
    client: Client
    company: Company | None = None  # The only one whose data they may be shown.


class World:
    """`viewer`, `planner`, `approver` and `administrator` are its Actors."""

    def __init__(self, slug):
        self.company = Company.objects.create(name=slug, slug=slug, time_zone="Asia/Seoul")
        self.visitors = {}  # More of them, such as a partner with a key.
        for role in Role:
            setattr(self, role.name.lower(), hire(self.company, role))
        with working_for(self.company):
            for module in app_modules():
                getattr(module, "samples", lambda world: None)(self)

    def mark(self, name):
        """A name that must never turn up in an answer to the other company."""
        return f"{name}-{self.company.slug}"

    def lines(self):
        with working_for(self.company):
            modules = [module for module in app_modules() if hasattr(module, "lines")]
            return [line for module in modules for line in module.lines(self)]


def app_modules():
    names = [found.name for found in pkgutil.iter_modules(apps.__path__)]
    modules = {name: import_module(f"{apps.__name__}.{name}") for name in names}
    after = {name: getattr(module, "AFTER", ()) for name, module in modules.items()}
    return [modules[name] for name in TopologicalSorter(after).static_order()]
