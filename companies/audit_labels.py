"""Words for the audit log's actions, which are stored as `thing.what_happened`."""

from django.apps import apps
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

# Registers add their tables. Any other thing is a model's name.
THINGS: dict[str, object] = {
    "day": _("confirmed day"),
    "feed": _("GTFS feed"),
    "key": _("API key"),
    "layout": _("remembered mapping"),
    "member": _("member"),
    "request": _("charter request"),
    "token": _("API token"),
}

HAPPENINGS = {
    "accepted": _("Accepted"),
    "account_changed": _("Account changed"),
    "added": _("Added"),
    "approved": _("Approved"),
    "became_trips": _("Made into trips"),
    "cancelled": _("Cancelled"),
    "changed": _("Changed"),
    "closed": _("Closed"),
    "commented": _("Commented"),
    "confirmed": _("Confirmed"),
    "created": _("Created"),
    "declined": _("Declined"),
    "defaults_set": _("Default settings changed"),
    "deleted": _("Deleted"),
    "failed": _("Failed"),
    "finished": _("Done"),
    "imported": _("Imported"),
    "issued": _("Issued"),
    "joined": _("Joined"),
    "made": _("Created"),
    "partner_changed": _("Partner changed"),
    "password_changed": _("Password changed"),
    "password_link_made": _("Link to a new password"),
    "password_reset": _("Password reset"),
    "profile_changed": _("Profile changed"),
    "received": _("Received"),
    "registered": _("Added"),
    "rejected": _("Rejected"),
    "removed": _("Removed"),
    "reported": _("Reported"),
    "resent": _("Sent again"),
    "retried": _("Tried again"),
    "revoked": _("Revoked"),
    "role_changed": _("Role changed"),
    "scheduled": _("Scheduled"),
    "secret_replaced": _("Secret replaced"),
    "started": _("Started"),
    "stopped": _("Stopped"),
    "stored": _("Stored"),
    "submitted": _("Submitted"),
    "superseded": _("Superseded"),
    "unscheduled": _("No longer scheduled"),
    "uploaded": _("Uploaded"),
    "withdrawn": _("Withdrawn"),
}


def action_label(action: str) -> str:
    """An action that has no words here shows as it is stored."""
    thing, _dot, happened = action.partition(".")
    if happened not in HAPPENINGS:
        return action
    return f"{capfirst(_name_of(thing))} · {HAPPENINGS[happened]}"


def record_type_label(model_label: str) -> str:
    return _name_of(model_label.rpartition(".")[2])


def _name_of(thing: str) -> str:
    if thing in THINGS:
        return str(THINGS[thing])
    for options in (model._meta for model in apps.get_models()):
        if thing == options.model_name:
            return str(options.verbose_name)
    return thing
