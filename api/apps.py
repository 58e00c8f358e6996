from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class ApiConfig(AppConfig):
    name = "api"
    verbose_name = _("API")

    def ready(self) -> None:
        from api.models import forget_old_receipts
        from companies.background import on_every_sweep

        on_every_sweep(forget_old_receipts)
