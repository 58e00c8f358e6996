from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from companies.partners.keys import MOST_DAYS, USUAL_DAYS
from companies.partners.models import GRANTABLE_KINDS, Scope


def _grantable() -> list[tuple[str, Any]]:
    return [(kind, str(title)) for kind, title in GRANTABLE_KINDS.items()]


class PartnerForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=150)
    email = forms.EmailField(label=_("Contact address"), max_length=254, required=False)
    granted_kinds = forms.MultipleChoiceField(
        label=_("Approved plans that it may read"),
        help_text=_(
            "Never with costs or other customers. Without any, it still sees the parts of "
            "approved plans that serve it."
        ),
        choices=_grantable,
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )


class ChangePartnerForm(PartnerForm):
    is_active = forms.BooleanField(
        label=_("Active"),
        help_text=_("Untick it to stop all of its keys and webhooks at once."),
        required=False,
    )


class TokenForm(forms.Form):
    name = forms.CharField(label=_("Name"), help_text=_("What will use it."), max_length=100)
    days = forms.IntegerField(
        label=_("Expires after (days)"), initial=USUAL_DAYS, min_value=1, max_value=MOST_DAYS
    )


class KeyForm(TokenForm):
    scopes = forms.MultipleChoiceField(
        label=_("What it may do"), choices=Scope.choices, widget=forms.CheckboxSelectMultiple
    )
