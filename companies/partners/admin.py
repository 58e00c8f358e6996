from typing import Any

from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from companies.actors import Actor
from companies.admin_site.base import CompanyAdmin, posted
from companies.admin_site.steps import page, step
from companies.models import Role
from companies.partners import keys, services
from companies.partners.forms import ChangePartnerForm, KeyForm, PartnerForm
from companies.partners.models import GRANTABLE_KINDS, ApiKey, Partner, Scope


def _as_stored(actor: Actor, partner: Partner) -> dict[str, Any]:
    return {"initial": {name: getattr(partner, name) for name in services.DETAILS}}


@admin.register(Partner)
class PartnerAdmin(CompanyAdmin[Partner]):
    role = Role.ADMINISTRATOR
    list_display = services.DETAILS
    list_filter = ["is_active"]
    search_fields = ["name", "email"]
    wordings = {"granted_kinds": lambda kind: GRANTABLE_KINDS.get(kind, kind)}

    @step(_("Register a partner"), Role.ADMINISTRATOR, form=PartnerForm, on_list=True)
    def register_partner(self, actor: Actor, **values: Any) -> Partner:
        return services.register_partner(actor, **values)

    @step(_("Edit"), Role.ADMINISTRATOR, form=ChangePartnerForm, form_options=_as_stored)
    def edit(self, actor: Actor, partner: Partner, **values: Any) -> None:
        services.change_partner(actor, partner, **values)

    @page(_("Issue a key"), Role.ADMINISTRATOR)
    def issue_key(self, request: Any, partner: Partner) -> Any:
        form = KeyForm(*posted(request))

        def issue() -> Any:
            key, secret = keys.issue_key(request.actor, partner, **form.cleaned_data)
            return self.render(request, "partners/admin_secret.html", key, partner, secret=secret)

        return self.form_page(request, _("Issue a key"), form, issue, partner)


@admin.register(ApiKey)
class ApiKeyAdmin(CompanyAdmin[ApiKey]):
    role = Role.ADMINISTRATOR
    secret_fields = ("secret_hash",)
    list_display = ["__str__", "partner", "member", "expires_at", "last_used_at", "revoked_at"]
    list_filter = ["partner", "expires_at", "revoked_at"]
    search_fields = ["name", "prefix"]
    wordings = {"scopes": lambda scope: Scope(scope).label}

    @step(_("Revoke"), Role.ADMINISTRATOR, when=lambda actor, key: key.is_live, in_bulk=True)
    def revoke(self, actor: Actor, key: ApiKey) -> None:
        keys.revoke(actor, key)
