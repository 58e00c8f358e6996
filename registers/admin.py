from typing import Any

from django.contrib import admin
from django.utils.module_loading import autodiscover_modules
from django.utils.translation import gettext_lazy as _

from companies.actors import Actor
from companies.admin_site.editable import EditableAdmin
from companies.admin_site.work import WorkAdmin
from companies.models import Role
from registers.admin_base import RegisterAdmin
from registers.catalogue import REGISTERS
from registers.imports import services
from registers.models import Import, Layout
from sheets.options import READING_SETTINGS


def _table_title(slug: str) -> object:
    register = REGISTERS.get(slug.partition("-")[0])
    return register.table.title if register else slug


@admin.register(Import)
class ImportAdmin(WorkAdmin[Import]):
    role = Role.PLANNER
    list_display: Any = ["file_name", "target", "status", "is_stored", "author", "created_at"]
    search_fields = ["file_name"]
    wordings = {"target": _table_title}


@admin.register(Layout)
class LayoutAdmin(EditableAdmin[Layout]):
    role = Role.PLANNER
    list_display = ["__str__", "tables", "answers"]
    fields = ["names", "tables", "answers"]
    search_fields = ["names"]
    wordings = {"names": str, "tables": _table_title}

    @admin.display(description=_("reading options"))
    def answers(self, layout: Layout) -> str:
        chosen = (s.choices.get(layout.options.get(s.name, "")) for s in READING_SETTINGS)
        return ", ".join(str(choice) for choice in chosen if choice) or "—"

    def delete_row(self, actor: Actor, row: Layout) -> None:
        services.forget_layout(actor, row)


# The other apps go first, since any of them may have an admin of its own for a register's model.
autodiscover_modules("admin")
for register in REGISTERS.values():
    if not admin.site.is_registered(register.model):
        admin.site.register(register.model, RegisterAdmin)
