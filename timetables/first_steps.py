"""What the home page tells a company that has nothing to plan yet."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from companies.actors import Actor
from companies.navigation import Attention, Link
from depots.models import Place
from depots.registers import PLACES
from fleet.models import Vehicle
from fleet.registers import BUSES, TRAINSETS
from timetables.models import Trip
from timetables.registers import TIMETABLES


def first_steps(actor: Actor) -> Iterator[Attention]:
    # Either is enough: a charter company has no trips, and blocks can be planned without buses.
    if not actor.may_plan or Trip.objects.exists() or Vehicle.objects.exists():
        return
    company = actor.company
    links = [
        Link(_("Import your files"), company.url("import"), _("A GTFS feed, a workbook or CSV")),
        Link(_("Add buses"), BUSES.url(company), _("Numbered, or so many at a depot")),
        Link(_("Add trainsets"), TRAINSETS.url(company), _("For a railway")),
        Link(_("Add a timetable"), TIMETABLES.url(company), _("As trips, or as periods")),
    ]
    if not Place.objects.exists():
        links.insert(1, Link(_("Add places"), PLACES.url(company), _("By hand, these come first")))
    yield Attention(_("Start here"), links)
