"""Forms about the company and its people, for the pages and the admin alike."""

from functools import cache
from zoneinfo import available_timezones

from django import forms
from django.conf import settings
from django.contrib.auth.forms import SetPasswordForm
from django.utils.translation import gettext_lazy as _

from companies import members
from companies.models import Company, Role


@cache
def _time_zones() -> list[tuple[str, str]]:
    return [(name, name) for name in sorted(available_timezones())]


class SettingsForm(forms.ModelForm[Company]):
    time_zone = forms.ChoiceField(
        label=_("Time zone"),
        choices=_time_zones,
        help_text=_("Dates with a time, such as absences, keep their instant if you change it."),
    )

    class Meta:
        model = Company
        fields = members.SETTINGS
        help_texts = {
            "currency": _("Three letters, such as KRW or EUR. No amount is converted."),
            "needs_second_person": _("Switch it off only where one person plans and approves."),
        }

    def clean_currency(self) -> str:
        return str(self.cleaned_data["currency"]).upper()


class RoleForm(forms.Form):
    role = forms.TypedChoiceField(
        label=_("Role"),
        choices=Role.choices,
        coerce=int,
        initial=Role.PLANNER,
        help_text=_(
            "A viewer reads. A planner also changes data and makes plans. An approver also puts "
            "them in force. An administrator also manages people and settings."
        ),
    )


class AddressForm(forms.Form):
    email = forms.EmailField(label=_("Email address"), max_length=254)


class InviteForm(RoleForm, AddressForm):
    pass


class ProfileForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=150, required=False)
    language = forms.ChoiceField(
        label=_("Language"),
        choices=lambda: [("", _("As in the browser")), *settings.LANGUAGES],
        required=False,
    )


class NewcomerForm(SetPasswordForm):
    name = forms.CharField(label=_("Your name"), max_length=150, required=False)

    field_order = ["name"]
