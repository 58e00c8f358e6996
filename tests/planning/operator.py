"""A small operator whose plans are made, edited and approved through the pages."""

from datetime import date, timedelta
from urllib.parse import urlencode

from planning.models import Version
from registers.services import load
from tests.forms import send
from tests.plans import SMALL, finish_runs
from tests.queue import work_off_queue
from tests.registers.rows import book, sheet
from timetables.storing import store_timetable

MONDAY = date(2099, 3, 2)
BUSES = "depot,bus_type,seats,bus_id\nG,city,45,71\nG,city,45,72\nG,city,45,73"


def day(later):
    return MONDAY + timedelta(later)


def tables(**written):
    return book(*(sheet(name, *text.split("\n")) for name, text in written.items()))


class Operator:
    """Buses 71 and 72 run its four trips, and 73 is spare."""

    def __init__(self, planner, approver, signed_in, **changed):
        self.planner, self.company = planner, planner.company
        self.planning, self.approving = signed_in(planner), signed_in(approver)
        given = tables(**SMALL | {"buses": BUSES} | changed)
        self.timetable = store_timetable(planner, "Winter", given).timetable

    def enter(self, **written):
        load(self.planner, tables(**written))

    def settings_url(self, first=MONDAY, last="", timetable=None, kind="blocks", **more):
        work = {"timetable": (timetable or self.timetable).pk, "date": first, "last_date": last}
        return f"{self.company.url('new_plan_settings', kind)}?{urlencode(work | more, True)}"

    def plan(self, *days, **work):
        return self.made_by(send(self.planning, self.settings_url(*days, **work)))

    def made_by(self, run_page):
        finish_runs()
        return Version.objects.get(run=run_page.context["run"])

    def approval_page(self, version):
        self.planning.post(self.company.url("submit_version", version.pk))
        return self.approving.get(self.company.url("approve_version", version.pk))

    def approve(self, version, **ticks):
        self.approval_page(version)
        page = send(self.approving, self.company.url("approve_version", version.pk), **ticks)
        version.refresh_from_db()
        assert version.state == "approved", page.text
        return version

    def page(self, name, *args, **query):
        work_off_queue()
        return self.planning.get(self.company.url(name, *args), query).text
