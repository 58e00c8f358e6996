from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class DepotsConfig(AppConfig):
    name = "depots"
    verbose_name = _("Places and depots")
