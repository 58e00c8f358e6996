from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class FleetConfig(AppConfig):
    name = "fleet"
    verbose_name = _("Fleet")

    def ready(self) -> None:
        from companies.navigation import MenuItem, Section, add_to_home, add_to_menu
        from depots.workshops.load import add_visit_finder
        from fleet.maintenance import attention, bookings, registers  # noqa: F401

        add_to_menu(
            MenuItem(Section.FLEET, _("Maintenance"), "maintenance-due", position=40),
            MenuItem(Section.FLEET, _("Defects and requests"), "maintenance-requests", position=43),
        )
        add_to_home(attention.cards)
        add_visit_finder(bookings.booked_visits)
