from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class CompaniesConfig(AppConfig):
    name = "companies"
    verbose_name = _("Company")

    def ready(self) -> None:
        from companies.navigation import MenuItem, Section, add_to_menu

        add_to_menu(MenuItem(Section.COMPANY, _("Admin"), "to_admin", position=90))
