from typing import Any

from django import forms
from django.db.models import Q, QuerySet
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from companies import audit_reading
from companies.access import CompanyRequest, needs
from companies.audit_labels import action_label
from companies.forms import DatePicker
from companies.models import AuditEvent, Role
from companies.models.audit import Channel
from companies.paging import page_of

ANY = [("", _("Any"))]


class EventFilter(forms.Form):
    q = forms.CharField(label=_("Search"), required=False)
    actor_name = forms.CharField(label=_("Who"), required=False, widget=forms.Select)
    action = forms.CharField(label=_("Action"), required=False, widget=forms.Select)
    channel = forms.ChoiceField(label=_("Through"), required=False, choices=ANY + Channel.choices)
    since = forms.DateField(label=_("First day"), required=False, widget=DatePicker)
    until = forms.DateField(label=_("Last day"), required=False, widget=DatePicker)
    target_type = forms.CharField(required=False, widget=forms.HiddenInput)
    target_id = forms.CharField(required=False, widget=forms.HiddenInput)

    def offer_choices(self) -> None:
        for name, label in (("actor_name", str), ("action", action_label)):
            held = AuditEvent.objects.order_by(name).values_list(name, flat=True).distinct()
            self.fields[name].widget.choices = [*ANY, *((each, label(each)) for each in held)]

    def events(self) -> QuerySet[AuditEvent]:
        if not self.is_valid():
            return AuditEvent.objects.none()
        lookups = {"since": "at__date__gte", "until": "at__date__lte"}
        wanted: dict[str, Any] = {lookups.get(n, n): v for n, v in self.cleaned_data.items() if v}
        events = AuditEvent.objects.all()
        if words := wanted.pop("q", ""):
            events = events.filter(Q(target_name__icontains=words) | Q(action__icontains=words))
        return events.filter(**wanted)


@needs(Role.ADMINISTRATOR)
@require_safe
def event_list(request: CompanyRequest) -> HttpResponse:
    form = EventFilter(request.GET)
    form.offer_choices()
    page = page_of(request, form.events().defer("before", "after"))
    return render(request, "companies/audit_log.html", {"form": form, "page": page})


@needs(Role.ADMINISTRATOR)
@require_safe
def export(request: CompanyRequest) -> HttpResponseBase:
    form = EventFilter(request.GET)
    if not form.is_valid():
        return event_list(request)
    return audit_reading.export(request.company, form.events())


@needs(Role.ADMINISTRATOR)
@require_safe
def event_detail(request: CompanyRequest, pk: int) -> HttpResponse:
    event = get_object_or_404(AuditEvent.objects, pk=pk)
    page = page_of(request, audit_reading.field_changes(event), 500)
    return render(request, "companies/audit_event.html", {"event": event, "page": page})
