from django.apps import AppConfig
from django.db.backends.signals import connection_created
from django.db.models.signals import post_migrate, pre_save
from django.utils.translation import gettext_lazy as _


class CompaniesConfig(AppConfig):
    name = "companies"
    verbose_name = _("Company")

    def ready(self) -> None:
        from companies import accounts, audit_triggers, invitations, once, ordering, signing_in
        from companies.background import on_every_sweep
        from companies.models import Role
        from companies.navigation import MenuItem, Section, add_to_menu

        section, administrator = Section.COMPANY, Role.ADMINISTRATOR
        add_to_menu(
            MenuItem(section, _("People"), "members", position=10),
            MenuItem(section, _("Settings"), "company_settings", role=administrator, position=20),
            MenuItem(section, _("Audit log"), "audit_log", role=administrator, position=80),
            MenuItem(section, _("Admin"), "to_admin", position=90),
        )
        on_every_sweep(accounts.mail_waiting_links)
        on_every_sweep(invitations.mail_waiting)
        on_every_sweep(signing_in.forget_expired_sessions)
        connection_created.connect(ordering.install_function)
        post_migrate.connect(ordering.install_collation, sender=self)
        on_every_sweep(once.forget_old_forms)
        pre_save.connect(once.note_form)
        post_migrate.connect(audit_triggers.install, sender=self)
