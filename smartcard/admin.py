from typing import Any

from django.contrib import admin
from django.utils.html import format_html_join
from django.utils.translation import gettext_lazy as _

from companies.actors import Actor
from companies.admin_site.base import CompanyAdmin
from companies.admin_site.steps import step
from companies.admin_site.work import WorkAdmin
from companies.models import Role
from sheets.exact import format_time
from smartcard import batches
from smartcard.forms import ImportForm, PolicyForm
from smartcard.models import BatchDay, CardPolicy, RouteDay, TapBatch


@admin.register(TapBatch)
class TapBatchAdmin(WorkAdmin[TapBatch]):
    list_display = ["name", "status", "first_day", "last_day", "rows", "kept", "created_at"]
    list_filter = [*WorkAdmin.list_filter, "simulated"]
    search_fields = ["name"]
    fields = ["name", "simulated", "first_day", "last_day", "rows", "kept", "cleaning"]
    fields += WorkAdmin.fields
    secret_fields = ("raw_file",)
    retry: Any = None  # The upload is gone by then.

    @admin.display(description=_("cleaning report"))
    def cleaning(self, batch: TapBatch) -> str:
        sentences = batch.report.sentences() if batch.report else []
        return format_html_join("", "<div>{}</div>", ([each] for each in sentences)) or "—"

    @step(_("Import taps"), Role.PLANNER, form=ImportForm, on_list=True)
    def upload(self, actor: Actor, file: Any, **options: str | None) -> TapBatch:
        return batches.start_import(actor, file, {n: value or "" for n, value in options.items()})

    @step(_("Cancel it"), Role.PLANNER, when=lambda actor, batch: batch.unfinished, in_bulk=True)
    def cancel(self, actor: Actor, work: TapBatch) -> None:
        batches.cancel_import(actor, work)

    @step(
        _("Delete the batch"),
        Role.PLANNER,
        when=lambda actor, batch: not batch.unfinished,
        explanation=_("Its rides are deleted for good. Plans made from them keep their own copy."),
        in_bulk=True,
    )
    def erase(self, actor: Actor, batch: TapBatch) -> None:
        batches.delete_batch(actor, batch)


@admin.register(CardPolicy)
class CardPolicyAdmin(CompanyAdmin[CardPolicy]):
    list_display = ["__str__", "keep_days", "walk_metres", "start_of_day"]
    fields = ["keep_days", "walk_metres", "start_of_day", "modes"]
    secret_fields = ("key",)
    wordings = {"modes": str}

    @admin.display(description=_("a service day starts at"))
    def start_of_day(self, policy: CardPolicy) -> str:
        return format_time(policy.day_starts)

    @step(
        _("Change the settings"),
        Role.ADMINISTRATOR,
        form=PolicyForm,
        form_options=lambda actor, row: {"policy": CardPolicy.of(actor.company)},
        on_list=True,
    )
    def configure(self, actor: Actor, **values: Any) -> CardPolicy:
        return batches.set_policy(actor, **values)


@admin.register(BatchDay)
class BatchDayAdmin(CompanyAdmin[BatchDay]):
    list_display = ["date", "batch"]
    list_filter = ["date"]
    search_fields = ["batch__name"]
    fields = ["date", "batch"]
    secret_fields = ("rides_file", "measured_file")


@admin.register(RouteDay)
class RouteDayAdmin(CompanyAdmin[RouteDay]):
    list_display = ["route", "day", "rides"]
    list_filter = ["day__date"]
    search_fields = ["route"]
    fields = ["route", "day", "rides"]
