from django.contrib import admin

from companies.admin_site.base import CompanyAdmin
from companies.models import AuditEvent, Role


@admin.register(AuditEvent)
class AuditEventAdmin(CompanyAdmin[AuditEvent]):
    role = Role.ADMINISTRATOR
    list_display = ["at", "actor_name", "channel", "action", "target_name"]
    list_filter = ["channel", "at", "action", "actor_name"]
    search_fields = ["actor_name", "action", "target_name"]
