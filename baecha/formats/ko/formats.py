"""Korean dates, with the 24-hour clock of timetables."""

from django.utils.translation import gettext_noop as _

# Listed for the catalogue to shorten: Django's own Korean for "Mon" is the whole word.
SHORT_WEEKDAYS = [_("Mon"), _("Tue"), _("Wed"), _("Thu"), _("Fri"), _("Sat"), _("Sun")]

DATE_FORMAT = "Y년 n월 j일(D)"
DATETIME_FORMAT = "Y년 n월 j일 H:i"
SHORT_DATE_FORMAT = "Y-m-d"
SHORT_DATETIME_FORMAT = "Y-m-d H:i"
TIME_FORMAT = "H:i"
DATE_INPUT_FORMATS = ["%Y-%m-%d", "%Y.%m.%d", "%Y. %m. %d."]
FIRST_DAY_OF_WEEK = 1
