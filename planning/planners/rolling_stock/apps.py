from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class RollingStockConfig(AppConfig):
    name = "planning.planners.rolling_stock"
    verbose_name = _("Trainset rosters")

    def ready(self) -> None:
        from companies.navigation import MenuItem, Section, add_to_home, add_to_menu
        from depots.workshops.load import add_visit_finder
        from planning.planners.rolling_stock import attention, planned

        add_to_menu(
            MenuItem(
                Section.NETWORK, _("Routings"), "register-list", ("weekly_routings",), position=60
            ),
            MenuItem(Section.FLEET, _("Confirm what ran"), "confirm-days", position=41),
        )
        add_to_home(attention.cards)
        add_visit_finder(planned.rostered_visits)
