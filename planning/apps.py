from django.apps import AppConfig
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from planning.planners import KINDS, get_planner


class PlanningConfig(AppConfig):
    name = "planning"
    verbose_name = _("Plans")

    def ready(self) -> None:
        from companies import audit, background
        from companies.models import Role
        from companies.navigation import (
            MenuItem,
            Section,
            add_to_home,
            add_to_menu,
            add_to_settings,
        )
        from fleet.in_use import add_use_finder
        from planning import attention, in_use, sources, staleness

        title = lazy(lambda kind: str(get_planner(kind).title), str)
        add_to_menu(*(MenuItem(Section.PLANS, title(kind), "plans", (kind,)) for kind in KINDS))
        for kind in KINDS:
            add_to_settings(
                MenuItem(Section.PLANS, title(kind), "plan_defaults", (kind,), Role.ADMINISTRATOR)
            )
        add_to_home(attention.cards)
        add_use_finder(in_use.plans_using)
        audit.listen(staleness.doubt_after)
        background.on_every_sweep(staleness.doubt_the_stale)
        background.on_every_sweep(staleness.settle_doubts)
        background.on_every_sweep(sources.discard_unused_uploads)
