"""The admin of any long work: its state, and buttons to cancel it and to try again."""

from typing import Any, ClassVar, TypeVar

from django.contrib import admin
from django.utils.html import format_html_join
from django.utils.translation import gettext_lazy as _

from companies import background
from companies.actors import Actor
from companies.admin_site.base import CompanyAdmin
from companies.admin_site.steps import step
from companies.models import BackgroundWork, Role

WorkT = TypeVar("WorkT", bound=BackgroundWork)


class WorkAdmin(CompanyAdmin[WorkT]):
    list_display = ["__str__", "status", "author", "created_at", "finished_at"]
    list_filter: ClassVar[Any] = ["status", "created_at", "author"]
    fields: ClassVar[Any] = [
        "status",
        "why_it_failed",
        "author",
        "created_at",
        "started_at",
        "finished_at",
    ]

    @admin.display(description=_("why it failed"))
    def why_it_failed(self, work: WorkT) -> str:
        return format_html_join("", "<div>{}</div>", ([f] for f in work.faults[:200])) or "—"

    @step(_("Cancel it"), Role.PLANNER, when=lambda actor, work: work.unfinished, in_bulk=True)
    def cancel(self, actor: Actor, work: WorkT) -> None:
        background.cancel(actor, work)

    @step(
        _("Try again"),
        Role.PLANNER,
        when=lambda actor, work: work.status == work.Status.FAILED,
        in_bulk=True,
    )
    def retry(self, actor: Actor, work: WorkT) -> None:
        background.retry(actor, work)
