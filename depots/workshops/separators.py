"""A list of rules that was written with something else than semicolons."""

import re
from collections.abc import Collection

from sheets.text import Text

_WRONG_SEPARATOR = re.compile(r"\s*[,，、；/|+&]\s*")


def separator_fault(written: str, known: Collection[str]) -> Text | None:
    """For one item of a list cell that is really several of the `known` ids."""
    parts = [part for part in _WRONG_SEPARATOR.split(written) if part]
    if parts == [written] and all(word in known for word in written.split()):
        parts = written.split()
    if written in known or not any(part in known for part in parts):
        return None
    return Text(
        "“{written}” is read as one id. Put semicolons between ids: {mended}",
        written=written,
        mended=";".join(parts),
    )
