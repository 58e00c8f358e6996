from datetime import date
from functools import cached_property
from typing import Any

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from companies.models import CompanyOwned, User
from planning.dates import in_words
from planning.models.plans import Plan
from planning.models.runs import Run
from planning.models.snapshot import Snapshot
from planning.outcomes import Summary
from planning.snapshots import FORMAT


class VersionIsImmutable(Exception):
    pass


class Version(CompanyOwned, Snapshot):
    """A plan as one solve or one edit left it. Only its place in the review ever changes."""

    class State(models.TextChoices):
        WHAT_IF = "what_if", _("What-if")
        DRAFT = "draft", _("Draft")
        SUBMITTED = "submitted", _("Awaiting approval")
        APPROVED = "approved", _("Approved")
        REJECTED = "rejected", _("Rejected")
        SUPERSEDED = "superseded", _("Superseded")

    class Quality(models.TextChoices):
        OPTIMAL = "optimal", _("Proven optimal")
        FEASIBLE = "feasible", _("Keeps every rule")
        BROKEN = "broken", _("Breaks a rule")

    REVIEW_FIELDS = frozenset(
        {"state", "submitted_by", "decided_by", "decided_at", "rejection", "acknowledged"}
    )

    plan = models.ForeignKey(Plan, models.PROTECT, related_name="versions", verbose_name=_("plan"))
    number = models.PositiveIntegerField(_("number"))
    author = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", verbose_name=_("author")
    )
    created_at = models.DateTimeField(_("made"), default=timezone.now)
    run = models.OneToOneField(
        Run, models.PROTECT, null=True, related_name="version", verbose_name=_("run")
    )
    parent = models.ForeignKey(
        "self", models.PROTECT, null=True, related_name="children", verbose_name=_("started from")
    )

    format = models.PositiveSmallIntegerField(default=FORMAT, editable=False)
    results_file = models.CharField(max_length=200, editable=False)
    quality = models.CharField(_("check"), max_length=10, choices=Quality.choices)
    figures = models.JSONField(_("figures"))
    bound = models.JSONField(_("bound"))
    stop_reason = models.CharField(max_length=20, blank=True)
    seconds = models.FloatField(_("seconds"))
    findings = models.JSONField(editable=False)  # Can be long: lists defer it.

    state = models.CharField(_("state"), max_length=12, choices=State.choices)
    submitted_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", verbose_name=_("submitted by")
    )
    decided_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", verbose_name=_("decided by")
    )
    decided_at = models.DateTimeField(_("decided"), null=True)
    rejection = models.TextField(_("reason for rejecting"), blank=True)
    acknowledged = models.JSONField(_("acknowledged"), default=dict)

    # Kept up by `planning.staleness` while the version is in force.
    stale = models.BooleanField(_("inputs have changed"), default=False)
    staleness_unknown = models.BooleanField(default=False, editable=False)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["plan", "number"], name="one_version_a_number"),
            models.UniqueConstraint(
                fields=["plan"], condition=models.Q(state="approved"), name="one_version_approved"
            ),
            models.CheckConstraint(
                condition=~models.Q(state="approved", quality="broken"),
                name="approved_version_keeps_the_rules",
            ),
        ]
        indexes = [models.Index(fields=["company", "state"])]
        verbose_name = _("version")
        verbose_name_plural = _("versions")

    def __str__(self) -> str:
        return gettext("%(plan)s, version %(number)s") % {"plan": self.plan, "number": self.number}

    def save(self, *args: Any, **kwargs: Any) -> None:
        changed = set(kwargs.get("update_fields") or ["everything"])
        if not self._state.adding and not changed <= self.REVIEW_FIELDS:
            raise VersionIsImmutable(f"{sorted(changed - self.REVIEW_FIELDS)} cannot change.")
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return self.company.url("version", self.pk)

    @cached_property
    def summary(self) -> Summary:
        stored = ("figures", "bound", "stop_reason", "seconds", "findings")
        return Summary.from_json({name: getattr(self, name) for name in stored})

    @property
    def days_held(self) -> list[date]:
        """Those on which it is in force: its plan's, less any that a later approval took."""
        return [held.day for held in self.days_in_force.all()] if self.is_approved else []

    @property
    def days_served(self) -> list[date]:
        """What an export may claim: the days that it holds, or else those that it was made for."""
        return self.days_held or list(self.plan.days)

    @property
    def is_approved(self) -> bool:
        return self.state == self.State.APPROVED

    @property
    def title(self) -> str:
        """For what is handed out. It names no day that another version has taken."""
        if not self.is_approved:
            return f"{self} ({gettext('Not in force')})"
        name = " · ".join(filter(None, [str(self.plan.planner.title), self.plan.scope]))
        facts = {"plan": name, "number": self.number, "dates": in_words(self.days_held)}
        return gettext("%(plan)s, version %(number)s · Approved · In force on %(dates)s") % facts

    @property
    def is_held_back(self) -> bool:
        """By pins or past work, so that its proof and bound speak only of plans that keep those."""
        return bool(self.pins or self.settings.get("fixed_until"))

    @property
    def was_retired(self) -> bool:
        return self.state == self.State.SUPERSEDED and bool(self.rejection)

    @property
    def edited_by_hand(self) -> bool:
        return not self.stop_reason


class Comment(CompanyOwned):
    version = models.ForeignKey(
        Version, models.CASCADE, related_name="comments", verbose_name=_("version")
    )
    author = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", verbose_name=_("author")
    )
    created_at = models.DateTimeField(_("when"), default=timezone.now)
    body = models.TextField(_("comment"), max_length=4000)

    class Meta:
        ordering = ["id"]
        verbose_name = _("comment")
        verbose_name_plural = _("comments")

    def __str__(self) -> str:
        return self.body[:80]
