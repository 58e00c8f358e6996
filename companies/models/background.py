from typing import ClassVar

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from companies.models.owned import CompanyOwned
from companies.models.people import User
from sheets.faults import Fault


class BackgroundWork(CompanyOwned):
    """Something long that a worker does. This row is the truth; the queue only carries its id."""

    class Status(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")
        CANCELLED = "cancelled", _("Cancelled")

    UNFINISHED = (Status.WAITING, Status.RUNNING)

    performer: ClassVar[str]
    """The dotted path of `perform(work, lease)`. See `companies.background`."""

    author = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", verbose_name=_("started by")
    )
    status = models.CharField(
        _("status"), max_length=10, choices=Status.choices, default=Status.WAITING, db_index=True
    )
    token = models.UUIDField(null=True, editable=False)
    attempts = models.PositiveSmallIntegerField(_("attempts"), default=0)
    cancel_requested = models.BooleanField(_("asked to cancel"), default=False)
    progress = models.JSONField(_("progress"), default=dict, blank=True)
    failure = models.JSONField(default=list, blank=True)
    created_at = models.DateTimeField(_("asked for"), default=timezone.now)
    queued_at = models.DateTimeField(null=True, editable=False)
    started_at = models.DateTimeField(_("started"), null=True, blank=True)
    heartbeat_at = models.DateTimeField(null=True, editable=False)
    finished_at = models.DateTimeField(_("finished"), null=True, blank=True)

    class Meta:
        abstract = True

    @property
    def unfinished(self) -> bool:
        return self.status in self.UNFINISHED

    @property
    def faults(self) -> list[Fault]:
        return [Fault.from_json(stored) for stored in self.failure]
