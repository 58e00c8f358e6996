from django.contrib import admin

from api.models import Receipt
from companies.admin_site.base import CompanyAdmin
from companies.models import Role


@admin.register(Receipt)
class ReceiptAdmin(CompanyAdmin[Receipt]):
    role = Role.ADMINISTRATOR
    fields = list_display = ("key", "caller", "created_at", "status")
    list_filter = ["created_at"]
    search_fields = ["key"]
