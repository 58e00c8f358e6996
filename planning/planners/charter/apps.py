from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class CharterConfig(AppConfig):
    name = "planning.planners.charter"
    verbose_name = _("Charter")

    def ready(self) -> None:
        from companies.navigation import MenuItem, Section, add_to_home, add_to_menu
        from planning.planners.charter import attention

        add_to_menu(
            MenuItem(Section.DEMAND, _("Charter requests"), "charter_requests", position=10),
            MenuItem(Section.DEMAND, _("Charter calendar"), "charter_calendar", position=11),
        )
        add_to_home(attention.cards)
