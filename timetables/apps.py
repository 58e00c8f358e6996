from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class TimetablesConfig(AppConfig):
    name = "timetables"
    verbose_name = _("Routes and timetables")

    def ready(self) -> None:
        from companies.navigation import add_to_home
        from registers.imports.formats import FORMATS
        from timetables.first_steps import first_steps
        from timetables.storing import GtfsFormat

        add_to_home(first_steps)
        FORMATS.append(GtfsFormat())
