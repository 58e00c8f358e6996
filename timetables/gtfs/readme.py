"""An export's notes, in a README that the feed may already have."""

import io
import re
from collections.abc import Sequence
from zipfile import ZipFile

from sheets.decoding import decode
from sheets.faults import BadInput
from sheets.text import Text
from sheets.writing import zip_files

NAME = "README.md"
HEADING = "## Baecha"  # The same in every language, so that a later export finds it.
_EARLIER_NOTES = re.compile(rf"^{HEADING}\r?\n\r?\n(?:- .*\n?)*", re.MULTILINE)


def with_notes(feed: bytes, notes: Sequence[Text]) -> bytes:
    """The operator's own words stay. The notes of an earlier export are replaced."""
    section = "".join([f"{HEADING}\n\n", *(f"- {note}\n" for note in notes)]) if notes else ""
    packed = io.BytesIO(feed)
    with ZipFile(packed, "a") as archive:
        name = next((name for name in archive.namelist() if name.lower() == NAME.lower()), None)
        if name:
            return zip_files(_rewritten(archive, name, section))
        if section:
            archive.writestr(NAME, section)
    return packed.getvalue()


def _rewritten(archive: ZipFile, name: str, section: str) -> dict[str, bytes]:
    files = {each: archive.read(each) for each in archive.namelist()}
    try:
        text, _warning = decode(files[name])
    except BadInput:
        text = files[name].decode(errors="surrogateescape")
    if section or _EARLIER_NOTES.search(text):
        parts = filter(None, [_EARLIER_NOTES.sub("", text).rstrip(), section])
        files[name] = "\n\n".join(parts).encode(errors="surrogateescape")
        if not files[name]:
            del files[name]
    return files
