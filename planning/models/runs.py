from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from companies.models import BackgroundWork
from planning.models.plans import Plan
from planning.models.snapshot import Snapshot


class Run(BackgroundWork, Snapshot):
    """One solve. It ends in exactly one version, a failure, or a cancellation."""

    performer = "planning.runs.perform"

    plan = models.ForeignKey(Plan, models.PROTECT, related_name="runs", verbose_name=_("plan"))
    parent = models.ForeignKey(
        "planning.Version", models.PROTECT, null=True, related_name="later_runs", editable=False
    )
    what_if = models.BooleanField(_("what-if"), default=False)
    warnings = models.JSONField(default=list, editable=False)
    # What a cancelled run had found: a results file and its summary, until someone keeps it.
    best_so_far = models.JSONField(null=True, editable=False)

    class Meta:
        ordering = ["-id"]
        verbose_name = _("run")
        verbose_name_plural = _("runs")

    def __str__(self) -> str:
        return gettext("Run for %(plan)s") % {"plan": self.plan}

    def get_absolute_url(self) -> str:
        return self.company.url("run", self.pk)
