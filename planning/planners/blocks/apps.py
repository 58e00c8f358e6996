from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class BlocksConfig(AppConfig):
    name = "planning.planners.blocks"
    verbose_name = _("Bus blocks")
