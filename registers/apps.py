from django.apps import AppConfig
from django.conf import settings
from django.utils.module_loading import autodiscover_modules
from django.utils.translation import gettext_lazy as _
from django.utils.translation import override

from sheets.headers import accept_translated_labels
from sheets.text import Text


def _in_every_language(label: Text) -> list[str]:
    words = []
    for language, _name in settings.LANGUAGES:
        with override(language):
            words.append(str(label))
    return words


class RegistersConfig(AppConfig):
    name = "registers"
    verbose_name = _("Imports")

    def ready(self) -> None:
        from companies.background import on_every_sweep
        from companies.models import Role
        from companies.navigation import MenuItem, Section, add_to_menu
        from registers.imports.services import forget_old_imports

        add_to_menu(MenuItem(Section.TOP, _("Import"), "import", role=Role.PLANNER))
        accept_translated_labels(_in_every_language)
        on_every_sweep(forget_old_imports)
        autodiscover_modules("registers")
