from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class SharingConfig(AppConfig):
    name = "planning.sharing"
    verbose_name = _("Shared with partners")

    def ready(self) -> None:
        from companies import audit
        from companies.partners.models import GRANTABLE_KINDS
        from planning.planners import KINDS
        from planning.sharing import events
        from planning.sharing.rules import is_shared, title_of

        GRANTABLE_KINDS.update({kind: title_of(kind) for kind in KINDS if is_shared(kind)})
        audit.listen(events.follow_audit)
