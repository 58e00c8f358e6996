from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from companies.actors import Actor
from companies.admin_site.steps import step
from companies.models import Role
from companies.partners.models import Partner
from planning.planners.shuttle import schools
from planning.planners.shuttle.forms import PartnerForm
from planning.planners.shuttle.models import School
from registers.admin_base import RegisterAdmin


@admin.register(School)
class SchoolAdmin(RegisterAdmin[School]):
    @step(
        _("Set its partner"),
        Role.ADMINISTRATOR,
        form=PartnerForm,
        form_options=lambda actor, school: {"school": school},
    )
    def set_partner(self, actor: Actor, school: School, partner: Partner | None) -> None:
        schools.set_partner(actor, school, partner)
