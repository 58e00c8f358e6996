from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class WebhooksConfig(AppConfig):
    name = "planning.webhooks"
    verbose_name = _("Webhooks")

    def ready(self) -> None:
        from companies.background import on_every_sweep
        from companies.models import Role
        from companies.navigation import MenuItem, Section, add_to_menu
        from planning.sharing.events import subscribe
        from planning.webhooks import deliveries

        add_to_menu(
            MenuItem(Section.COMPANY, _("Webhooks"), "webhooks", (), Role.ADMINISTRATOR, 32)
        )
        subscribe(deliveries.queue)
        on_every_sweep(deliveries.queue_retries)
        on_every_sweep(deliveries.forget_old)
