from typing import Any

from django.contrib import admin
from django.utils.module_loading import autodiscover_modules

from companies.actors import Actor
from companies.admin_site.editable import EditableAdmin
from companies.admin_site.work import WorkAdmin
from companies.models import Role
from registers.admin_base import RegisterAdmin
from registers.catalogue import REGISTERS
from registers.imports import services
from registers.models import Import, Layout


@admin.register(Import)
class ImportAdmin(WorkAdmin[Import]):
    role = Role.PLANNER
    list_display: Any = ["file_name", "target", "status", "is_stored", "author", "created_at"]
    search_fields = ["file_name"]


@admin.register(Layout)
class LayoutAdmin(EditableAdmin[Layout]):
    role = Role.PLANNER
    list_display = ["__str__", "tables", "options"]
    search_fields = ["names"]

    def delete_row(self, actor: Actor, row: Layout) -> None:
        services.forget_layout(actor, row)


# The other apps go first, since any of them may have an admin of its own for a register's model.
autodiscover_modules("admin")
for register in REGISTERS.values():
    if not admin.site.is_registered(register.model):
        admin.site.register(register.model, RegisterAdmin)
