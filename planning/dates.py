"""A set of dates in few words, and exactly."""

from collections.abc import Callable, Iterable
from datetime import date, timedelta
from itertools import groupby

from django.utils import formats
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext as _


def listed(days: Iterable[date], write: Callable[[date], str] = formats.date_format) -> str:
    """Days that follow one another are given by their first and last."""
    numbered = enumerate(sorted(set(days)))
    by_run = groupby(numbered, lambda pair: pair[1].toordinal() - pair[0])
    runs = ([day for _number, day in run] for _key, run in by_run)
    return ", ".join(" – ".join(map(write, sorted({run[0], run[-1]}))) for run in runs)


def in_words(days: Iterable[date]) -> str:
    """As a list, or as a period with its weekdays and exceptions, whichever is shorter."""
    if not (given := set(days)):
        return ""
    first, last, weekdays = min(given), max(given), sorted({day.weekday() for day in given})
    period = [first + timedelta(later) for later in range((last - first).days + 1)]
    words = listed(period)
    if len(weekdays) < 7:
        names = ", ".join(str(WEEKDAYS_ABBR[weekday]) for weekday in weekdays)
        words = _("%(dates)s (only %(weekdays)s)") % {"dates": words, "weekdays": names}
    if missing := [day for day in period if day.weekday() in weekdays and day not in given]:
        words = _("%(dates)s, except %(others)s") % {"dates": words, "others": listed(missing)}
    return min(listed(given), words, key=len)
