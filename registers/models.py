from django.db import models
from django.utils.translation import gettext_lazy as _

from companies.models import BackgroundWork, CompanyOwned


class Import(BackgroundWork):
    """An uploaded file. Each turn of the work makes its preview anew, or stores it."""

    class Goal(models.TextChoices):
        PREVIEW = "preview", _("Preview")
        AS_PREVIEWED = "as_previewed", _("Store as previewed")
        AT_ONCE = "at_once", _("Store unless something is wrong")

    performer = "registers.imports.services.perform"

    file = models.CharField(max_length=300)
    file_name = models.CharField(_("file"), max_length=255)
    is_large = models.BooleanField(default=False)
    target = models.CharField(_("table"), max_length=100, blank=True)  # A register's slug.
    goal = models.CharField(max_length=12, choices=Goal.choices, default=Goal.PREVIEW)
    choices = models.JSONField(default=dict, blank=True)  # See imports.choices.
    report = models.JSONField(default=dict, blank=True)
    is_stored = models.BooleanField(_("stored"), default=False)

    class Meta:
        ordering = ["-id"]
        verbose_name = _("import")
        verbose_name_plural = _("imports")

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return self.company.url("import-preview", self.pk)


class Layout(CompanyOwned):
    """How someone mapped a header, kept for the next file that has it."""

    names = models.JSONField(_("header"))
    tables = models.JSONField(_("columns"))  # By table, then by column: a position in `names`.
    options = models.JSONField(_("reading options"), default=dict, blank=True)

    class Meta:
        ordering = ["-id"]
        verbose_name = _("remembered mapping")
        verbose_name_plural = _("remembered mappings")

    def __str__(self) -> str:
        return ", ".join(self.names)
