"""What rosters put on the home page."""

from collections.abc import Iterator

from django.utils import formats
from django.utils.translation import gettext as _

from companies.actors import Actor
from companies.navigation import Attention, Link
from fleet.models import MaintenanceRule
from planning.planners.rolling_stock.planned import KIND, unconfirmed_days
from planning.planners.rolling_stock.safety import dangers_ahead
from planning.versions import version_in_force

SHOWN = 5


def cards(actor: Actor) -> Iterator[Attention]:
    company = actor.company
    if not MaintenanceRule.objects.exists():
        return
    version = version_in_force(KIND, company.today())
    titles = {
        "limit": _("The rosters in force would pass a limit"),
        "overbooked": _("The rosters in force overbook a workshop slot"),
    }
    for danger, finding in dangers_ahead(version).items() if version else ():
        if version and danger in titles:
            link = Link(version, version.get_absolute_url(), finding)
            yield Attention(titles[danger], [link], urgent=True)
    if actor.may_plan:
        days = unconfirmed_days().filter(day__lt=company.today())[:SHOWN]
        yield Attention(
            _("Days to confirm"),
            [
                Link(formats.date_format(day.day), company.url("confirm-day", day.pk), day.version)
                for day in days
            ],
            Link(_("All days to confirm"), company.url("confirm-days")),
        )
