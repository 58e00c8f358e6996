from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class SmartcardConfig(AppConfig):
    name = "smartcard"
    verbose_name = _("Smart cards")

    def ready(self) -> None:
        from companies import background
        from companies.navigation import MenuItem, Section, add_to_home, add_to_menu
        from companies.scratch import remove_abandoned_folders
        from registers.imports.screening import OWN_IMPORTS
        from smartcard import batches
        from smartcard.recognising import TapsImport

        add_to_menu(
            MenuItem(Section.DEMAND, _("Smart cards"), "tap_batches", position=70),
            MenuItem(Section.DEMAND, _("Ridership"), "ridership_routes", position=71),
        )
        OWN_IMPORTS.append(TapsImport())
        add_to_home(batches.attention)
        background.on_every_sweep(batches.discard_raw_uploads)
        background.on_every_sweep(batches.delete_expired)
        background.on_every_sweep(remove_abandoned_folders)
