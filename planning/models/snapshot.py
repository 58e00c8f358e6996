from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from planning.models.plans import Upload


class Snapshot(models.Model):
    """The stored inputs of a run or a version, and where they came from."""

    inputs_file = models.CharField(max_length=200, editable=False)
    settings = models.JSONField(_("settings"))  # As written in the inputs, for lists and forms.
    time_limit = models.FloatField(_("time limit (seconds)"))
    # The desk's own record of which stored data was chosen. None where a file was uploaded.
    selection = models.JSONField(null=True, editable=False)
    upload = models.ForeignKey(Upload, models.PROTECT, null=True, related_name="+", editable=False)
    note = models.CharField(_("note"), max_length=200, blank=True)
    pins = models.JSONField(_("pins"), default=dict, editable=False)  # See `planning.pins`.

    class Meta:
        abstract = True

    def snapshot_fields(self) -> dict[str, Any]:
        names = [field.attname for field in Snapshot._meta.fields]
        return {name: getattr(self, name) for name in names}
