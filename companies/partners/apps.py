from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class PartnersConfig(AppConfig):
    name = "companies.partners"
    verbose_name = _("Partners")

    def ready(self) -> None:
        from companies import audit
        from companies.models import Role
        from companies.navigation import MenuItem, Section, add_to_menu
        from companies.partners.keys import end_tokens_on_reset

        audit.listen(end_tokens_on_reset)
        section = Section.COMPANY
        add_to_menu(
            MenuItem(section, _("Partners"), "partners", role=Role.ADMINISTRATOR, position=30),
            MenuItem(section, _("API tokens"), "tokens", position=35),
        )
