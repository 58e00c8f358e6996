"""Natural sort order, in which text sorts as people count: 1, 2, 10."""

import re

DIGITS = 20  # A longer number sorts by its first so many.
_NUMBER = re.compile(f"[0-9]{{1,{DIGITS}}}")


def natural_key(text: str) -> str:
    """For `sorted`. Case is ignored. `companies.ordering` has the same for the database."""
    return _NUMBER.sub(lambda number: number[0].zfill(DIGITS), text.lower())
