"""What counts on a vehicle under its number. Plans lie above this app, so they register here."""

from collections.abc import Callable, Iterable, Sequence

from companies.models import Company
from fleet.models import Vehicle
from sheets.text import Text

UseFinder = Callable[[Company, Sequence[Vehicle]], Iterable[Text]]
_finders: list[UseFinder] = []


def add_use_finder(finder: UseFinder) -> None:
    if finder not in _finders:
        _finders.append(finder)


def uses_of(company: Company, vehicles: Sequence[Vehicle]) -> list[Text]:
    """A sentence for each plan that would be left without some of them."""
    return [use for finder in _finders for use in finder(company, vehicles)] if vehicles else []
