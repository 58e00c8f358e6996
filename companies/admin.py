from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.paginator import Paginator
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _

from companies import accounts, audit_reading, invitations, members
from companies.actors import Actor
from companies.admin_site.base import CompanyAdmin, posted
from companies.admin_site.editable import EditableAdmin
from companies.admin_site.steps import page
from companies.audit_labels import action_label, record_type_label
from companies.models import (
    Account,
    AuditEvent,
    Company,
    Invitation,
    Membership,
    Notice,
    Role,
    SentForm,
)
from companies.navigation import settings_links
from companies.people_forms import InviteForm, SettingsForm

MOST_FIELDS_SHOWN = 500


@admin.register(Company)
class CompanySettingsAdmin(EditableAdmin[Company]):
    change_role = Role.ADMINISTRATOR
    form = SettingsForm
    list_display = members.SETTINGS

    def change_row(self, actor: Actor, row: Company, values: dict[str, Any]) -> None:
        members.change_settings(actor, **values)

    def buttons_for(self, request: Any, row: Company | None) -> list[tuple[object, str]]:
        return [(link.label, link.url) for link in settings_links(request.actor) if row]


@admin.register(Membership)
class MemberAdmin(EditableAdmin[Membership]):
    change_role = Role.ADMINISTRATOR
    list_display = ["user", "email", "role"]
    list_filter = ["role"]
    search_fields = ["user__email", "user__name"]
    ordering = ["-role", "user__email"]
    fields = ["user", "role"]
    readonly_fields = ["user"]

    @admin.display(description=_("email address"), ordering="user__email")
    def email(self, member: Membership) -> str:
        return member.user.email

    def change_row(self, actor: Actor, row: Membership, values: dict[str, Any]) -> None:
        members.change_role(actor, row, values["role"])

    def delete_row(self, actor: Actor, row: Membership) -> None:
        members.remove(actor, row)

    @page(
        _("Link to a new password"),
        Role.ADMINISTRATOR,
        when=lambda actor, member: accounts.may_be_given_link(actor, member.user),
    )
    def password_link(self, request: Any, member: Membership) -> Any:
        title = _("Link to a new password")

        def make() -> Any:
            path = accounts.link_from_administrator(request.actor, member)
            return _show_link(self, request, title, member.user.email, path)

        return self.form_page(request, title, forms.Form(*posted(request)), make, member)


@admin.register(Invitation)
class InvitationAdmin(EditableAdmin[Invitation]):
    role = change_role = Role.ADMINISTRATOR
    secret_fields = ("token_hash",)
    list_display = ["email", "role", "invited_by", "expires_at", "by_mail", "mail_failure"]
    list_filter = ["role", "expires_at"]
    search_fields = ["email"]

    def delete_row(self, actor: Actor, row: Invitation) -> None:
        invitations.revoke(actor, row)

    @page(_("Invite someone"), Role.ADMINISTRATOR, on_list=True)
    def invite(self, request: Any) -> Any:
        form = InviteForm(*posted(request))

        def send() -> Any:
            email = form.cleaned_data["email"]
            if path := invitations.invite(request.actor, **form.cleaned_data):
                return _show_link(self, request, _("Invitation"), email, path)
            return _("A link is on its way to %(email)s.") % {"email": email}

        return self.form_page(request, _("Invite someone"), form, send, button=_("Invite"))


@admin.register(Notice)
class NoticeAdmin(CompanyAdmin[Notice]):
    role = Role.ADMINISTRATOR
    list_display = ["__str__", "recipient", "created_at", "read_at", "awaits_mail"]
    list_filter = ["recipient", "created_at", "awaits_mail"]
    search_fields = ["recipient__email", "recipient__name"]
    fields = ["recipient", "created_at", "read_at", "awaits_mail"]


@admin.register(AuditEvent)
class AuditEventAdmin(CompanyAdmin[AuditEvent]):
    role = Role.ADMINISTRATOR
    list_display = ("at", "actor_name", "channel", "action", "target_name")
    list_filter = ["at", "channel", "actor_name", "action"]
    search_fields = ["actor_name", "action", "target_name"]
    fields = [*list_display, "target_type", "target_id", "changes"]
    wordings = {"action": action_label, "target_type": record_type_label}
    actions = ["export"]

    def get_queryset(self, request: Any) -> Any:
        return super().get_queryset(request).defer("before", "after")

    @admin.display(description=_("before and after"))
    def changes(self, event: AuditEvent) -> str:
        shown = Paginator(audit_reading.field_changes(event), MOST_FIELDS_SHOWN).page(1)
        return render_to_string("companies/parts/field_changes.html", {"page": shown, "cut": True})

    @admin.action(description=_("Export as CSV"))
    def export(self, request: Any, events: Any) -> Any:
        return audit_reading.export(request.company, events)


@admin.register(Account)
class AccountAdmin(admin.ModelAdmin[Account]):
    """It knows no company, so the site shows it to superusers alone."""

    fields = list_display = ("email", "name", "is_active", "is_superuser", "last_login")
    list_filter = ["is_active", "is_superuser", "memberships__company"]
    search_fields = ["email", "name"]
    ordering = ["email"]
    actions = ["make_password_links", "shut_out", "let_back"]

    def has_add_permission(self, request: Any, obj: Any = None) -> bool:
        return False

    has_change_permission = has_delete_permission = has_add_permission

    @admin.action(description=_("Make links to a new password"))
    def make_password_links(self, request: Any, people: Any) -> None:
        for person in people:
            link = request.build_absolute_uri(accounts.link_from_superuser(request.user, person))
            messages.info(request, f"{person.email}: {link}")

    @admin.action(description=_("Shut out of every company"))
    def shut_out(self, request: Any, people: Any) -> None:
        for person in people:
            accounts.set_active(request.user, person, False)

    @admin.action(description=_("Let back in"))
    def let_back(self, request: Any, people: Any) -> None:
        for person in people:
            accounts.set_active(request.user, person, True)


def _show_link(
    model_admin: CompanyAdmin[Any], request: Any, title: object, email: str, path: str
) -> Any:
    link = request.build_absolute_uri(path)
    return model_admin.render(request, "admin/link.html", title, email=email, link=link)


@admin.register(SentForm)
class SentFormAdmin(CompanyAdmin[SentForm]):
    role = Role.ADMINISTRATOR
    fields = list_display = ("sent_at", "user")
    list_filter = ["sent_at"]
    search_fields = ["user__email", "user__name"]
