from django.apps import AppConfig
from django.conf import settings
from django.utils.module_loading import autodiscover_modules
from django.utils.translation import gettext_lazy as _
from django.utils.translation import override
from django_scopes import get_scope

from sheets.headers import accept_translated_labels
from sheets.text import Text
from sheets.zones import take_default_zone_from


def _in_every_language(label: Text) -> list[str]:
    words = []
    for language, _name in settings.LANGUAGES:
        with override(language):
            words.append(str(label))
    return words


def _companys_zone() -> str:
    company = get_scope().get("company")
    return str(company.time_zone) if company else ""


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
        take_default_zone_from(_companys_zone)
        on_every_sweep(forget_old_imports)
        autodiscover_modules("registers")
