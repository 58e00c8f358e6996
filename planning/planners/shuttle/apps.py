from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class ShuttleConfig(AppConfig):
    name = "planning.planners.shuttle"
    verbose_name = _("School shuttles")
