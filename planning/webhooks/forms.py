from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from companies.ordering import in_natural_order
from companies.partners.models import Partner
from planning.sharing.models import Event


class WebhookForm(forms.Form):
    url = forms.URLField(label=_("Address"), max_length=500, assume_scheme="https")
    event_types = forms.MultipleChoiceField(
        label=_("Send when"), choices=Event.Type.choices, widget=forms.CheckboxSelectMultiple
    )


class NewWebhookForm(WebhookForm):
    partner = forms.ModelChoiceField(
        Partner.objects.none(),
        label=_("Whose system"),
        help_text=_("A partner is sent only what it may read."),
        empty_label=_("The company's own"),
        required=False,
    )
    field_order = ["partner"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["partner"].queryset = in_natural_order(Partner.objects.all(), "name")  # type: ignore[attr-defined]


class ChangeWebhookForm(WebhookForm):
    is_active = forms.BooleanField(
        label=_("Active"),
        help_text=_("What happens while it is off is not sent later."),
        required=False,
    )
