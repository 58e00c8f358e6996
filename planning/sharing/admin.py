from django.contrib import admin

from companies.admin_site.base import CompanyAdmin
from companies.models import Role
from planning.sharing.models import Event, Publication
from planning.sharing.rules import title_of


@admin.register(Publication)
class PublicationAdmin(CompanyAdmin[Publication]):
    role = Role.ADMINISTRATOR
    list_display = ["version"]
    list_filter = ["version__plan__kind"]
    search_fields = ["served__name", "version__plan__scope"]
    wordings = {"version__plan__kind": title_of, "iso_days": str}


@admin.register(Event)
class EventAdmin(CompanyAdmin[Event]):
    role = Role.ADMINISTRATOR
    list_display = ["at", "type", "partner", "data"]
    list_filter = ["type", "partner", "at"]
    search_fields = ["partner__name", "type"]
