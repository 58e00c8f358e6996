"""A school's partner, and the demand that it sends in.

Staff act by their role. A partner has none, and acts only for the schools that are tied to it.
"""

from dataclasses import replace

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from companies import audit
from companies.actors import Actor
from companies.models import Role
from companies.partners.actors import partner_of
from companies.partners.models import Partner
from planning.planners.shuttle.demand import newcomers
from planning.planners.shuttle.models import School
from planning.planners.shuttle.registers import DEMANDS, RUNNING_TOTALS
from registers.services import Batch, Outcome, load_batches
from sheets.faults import BadInput
from sheets.tables import Book, Sheet
from sheets.text import Text


def set_partner(actor: Actor, school: School, partner: Partner | None) -> None:
    """The partner may then replace the school's demand, and see its share of approved plans."""
    actor.require(Role.ADMINISTRATOR)
    with transaction.atomic():
        actor.company.lock()
        school.refresh_from_db()
        if (before := school.partner) != partner:
            school.partner = partner
            school.save(update_fields=["partner"])
            was, now = ({"partner": each and each.name} for each in (before, partner))
            audit.record(actor, "school.partner_changed", school, before=was, after=now)


def demand_of(actor: Actor, school: School) -> Book:
    _require(actor, Role.VIEWER, school)
    return {each.name: each.sheet(actor.company, school=school.place) for each in DEMANDS}


def replace_demand(actor: Actor, school: School, book: Book) -> list[Outcome]:
    """The book becomes all of the school's demand, in every form. All or nothing: BadInput."""
    _require(actor, Role.PLANNER, school)
    code = school.place.code
    sheets = {each: book.get(each.name, Sheet(each.table, [])) for each in DEMANDS}
    problem = Text("Only demand for {school} can be given here.", school=code)
    faults = [
        sheet.fault(index, "school", problem, other)
        for sheet in sheets.values()
        for index, other in enumerate(sheet.values("school"))
        if other != code
    ]
    if faults := faults or newcomers(sheets[RUNNING_TOTALS])[1]:
        raise BadInput(faults)
    batches = [
        Batch(register, sheet, replace=lambda row: row["school"] == code)
        for register, sheet in sheets.items()
    ]
    # The role is lent for these rows alone. The audit log still names the partner.
    return load_batches(replace(actor, role=Role.PLANNER), batches)


def _require(actor: Actor, role: Role, school: School) -> None:
    if school.company_id != actor.company.pk:
        raise PermissionDenied(_("This is another company's school."))
    partner = partner_of(actor)
    if not (partner and School.objects.filter(pk=school.pk, partner=partner).exists()):
        actor.require(role)
