from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class DepotsConfig(AppConfig):
    name = "depots"
    verbose_name = _("Places and depots")

    def ready(self) -> None:
        from companies.navigation import MenuItem, Section, add_to_menu
        from depots.workshops import registers  # noqa: F401

        add_to_menu(MenuItem(Section.FLEET, _("Workshop slots"), "workshops", position=46))
