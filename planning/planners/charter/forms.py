"""The charter pages' forms. The rules are the services'."""

from collections import Counter
from collections.abc import Iterable
from datetime import timedelta
from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from companies.forms import CellField, DatePicker, DateTimePicker, lazy_text
from companies.models import Company
from companies.ordering import in_natural_order
from companies.partners.models import Partner
from depots.models import Place
from fleet.models import Vehicle
from fleet.tables import ABSENCES
from planning.desks import Work
from planning.planners.charter.days import usual_buses
from planning.planners.charter.finding import between
from planning.planners.charter.models import TO_PLAN, CharterRequest
from planning.planners.charter.registers import REQUESTS
from planning.planners.charter.services import LONGEST_REASON, LONGEST_REFERENCE
from planning.planners.charter.tables import MOST_LEGS
from planning.planners.charter.terms import Leg, Terms
from planning.work_forms import BusesForm
from registers.forms import field_for
from sheets.faults import Fault
from sheets.guards import tidy
from sheets.ordering import natural_key

ENDS = ("from_place", "to_place")
SPARE_HIRING = _("Move other jobs too, if that saves hiring")


def _buses() -> Any:
    return Vehicle.objects.filter(kind=Vehicle.Kind.BUS).order_by()


def _type_choices(also: Iterable[str] = ()) -> list[tuple[str, str]]:
    codes = {*_buses().values_list("type__code", flat=True).distinct(), *also}
    return [(code, code) for code in sorted(codes, key=natural_key)]


class DayForm(BusesForm):
    date = forms.DateField(label=_("Date"), widget=DatePicker)
    field_order = ["date"]

    def __init__(self, *args: Any, company: Company, **kwargs: Any) -> None:
        super().__init__(*args, company=company, **kwargs)
        self.fields["date"].initial = company.today() + timedelta(1)
        usual = usual_buses()
        for name in ("depots", "bus_types"):
            self.fields[name].initial = usual.get(name)

    def clean_date(self) -> Any:
        day = self.cleaned_data["date"]
        if not any(day in request.terms.days for request in between(day, day, TO_PLAN)):
            raise forms.ValidationError(_("No accepted request is for this day."))
        return day

    def work(self) -> Work:
        chosen = self.cleaned_data
        return Work((chosen["date"],), selection={n: chosen[n] for n in ("depots", "bus_types")})


class LegForm(forms.Form):
    def __init__(self, *args: Any, company: Company, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("date", "from_place", "departure", "to_place", "arrival"):
            self.fields[name] = field_for(company, REQUESTS, REQUESTS.table.column(name))
            self.fields[name].help_text = ""

    @staticmethod
    def shown(terms: Terms) -> list[dict[str, Any]]:
        """The legs, with each place by its name where that leads back to it."""
        codes = {code for leg in terms.legs for code in (leg.from_place, leg.to_place)}
        names = dict(Place.objects.filter(code__in=codes).values_list("code", "name"))
        alike = Place.objects.filter(Q(name__in=names.values()) | Q(code__in=names.values()))
        uses = Counter(word for place in alike.values_list("code", "name") for word in set(place))
        plain = {code: n for code, n in names.items() if uses[n] == 1 and n and n == tidy(n)}
        return [
            vars(leg) | {end: plain.get(vars(leg)[end], vars(leg)[end]) for end in ENDS}
            for leg in terms.legs
        ]

    def clean(self) -> None:
        """A place may be given by its name, where no other has it."""
        for end in ENDS:
            written = self.cleaned_data.get(end)
            if written and not Place.objects.filter(code=written).exists():
                places = Place.objects.values_list("code", flat=True)
                codes = places.filter(name=written)[:2] or places.filter(name__iexact=written)[:2]
                if len(codes) == 1:
                    self.cleaned_data[end] = codes[0]
                elif codes:
                    self.add_error(end, _("Several places have this name. Give the id."))


class BaseLegs(forms.BaseFormSet):  # type: ignore[type-arg,unused-ignore]
    @property
    def kept(self) -> list[forms.Form]:
        return [form for form in self if form.cleaned_data and form not in self.deleted_forms]

    def legs(self) -> tuple[Leg, ...]:
        legs, day = [], None
        for form in self.kept:
            cells = {name: value for name, value in form.cleaned_data.items() if name != "DELETE"}
            day = cells["date"] = cells["date"] or day
            legs.append(Leg(**cells))
        return tuple(legs)


LegsForm = forms.formset_factory(
    LegForm,
    BaseLegs,
    extra=0,
    min_num=1,
    max_num=MOST_LEGS,
    absolute_max=MOST_LEGS,
    can_delete=True,
)


class RequestForm(forms.Form):
    reference = forms.CharField(
        label=_("Customer's reference"), max_length=LONGEST_REFERENCE, required=False
    )
    revision = forms.IntegerField(widget=forms.HiddenInput, required=False)

    COLUMNS = ("passengers", "keep_bus", "buses", "weekdays", "last_date", "except_dates", "notes")

    def __init__(
        self, *args: Any, company: Company, request: CharterRequest | None, **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        for name in ("customer", *self.COLUMNS):
            self.fields[name] = field_for(company, REQUESTS, REQUESTS.table.column(name))
        self.fields["notes"].widget = forms.Textarea({"rows": 2})
        self.fields["bus_type"] = forms.MultipleChoiceField(
            label=_("Bus type"),
            choices=_type_choices(request.bus_type if request else ()),
            widget=forms.CheckboxSelectMultiple,
            required=False,
            help_text=lazy_text(REQUESTS.table.column("bus_type").help),
        )
        if request:
            shown = {name: getattr(request.terms, name) for name in (*self.COLUMNS, "bus_type")}
            self.initial = shown | {
                "customer": str(request.customer or ""),
                "reference": request.reference,
                "revision": request.revision,
            }
        elif (partners := Partner.objects.filter(is_active=True)).exists():
            self.fields["partner"] = forms.ModelChoiceField(
                in_natural_order(partners, "name"),
                label=_("Partner"),
                help_text=_("It can then follow, change and cancel the request through the API."),
                required=False,
            )

    def terms(self, legs: tuple[Leg, ...]) -> Terms:
        given = {name: self.cleaned_data[name] for name in (*self.COLUMNS, "bus_type")}
        return Terms(legs=legs, **{name: value for name, value in given.items() if value})


def show_faults(form: forms.Form, legs: BaseLegs, faults: Iterable[Fault]) -> None:
    kept = legs.kept
    for fault in faults:
        own = kept[fault.row - 1] if fault.row else form
        own.add_error(fault.column if fault.column in own.fields else None, str(fault.problem))


class DecisionForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput, required=False)


class AcceptForm(DecisionForm):
    spare_hiring = forms.BooleanField(label=SPARE_HIRING, required=False)


class ReasonForm(DecisionForm):
    reason = forms.CharField(
        label=_("Reason"),
        help_text=_("A partner that sent the request can read it."),
        max_length=LONGEST_REASON,
        required=False,
    )


class DatingForm(forms.Form):
    day = forms.DateField(label=_("Date"), widget=DatePicker)
    accepting = forms.BooleanField(label=_("Accept them too"), required=False, initial=True)


class BreakdownForm(forms.Form):
    bus_id = forms.ChoiceField(label=_("Bus number"))
    starts = CellField(ABSENCES.column("starts"), widget=DateTimePicker)
    ends = CellField(ABSENCES.column("ends"), widget=DateTimePicker)
    reason = forms.CharField(label=_("Reason"), max_length=200, required=False)
    spare_hiring = forms.BooleanField(label=SPARE_HIRING, required=False, initial=True)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        numbers = sorted(_buses().exclude(code="").values_list("code", flat=True), key=natural_key)
        self.fields["bus_id"].choices = [("", "—"), *((n, n) for n in numbers)]  # type: ignore[attr-defined]
