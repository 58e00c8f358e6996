"""A version's picture and chart, drawn once for each language and then kept.

Each machine keeps them in its cache. A large plan's take seconds to draw, so those also go to the
file storage, where every machine finds them.
"""

import gzip
import hashlib
import json
import logging
import threading
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from weakref import WeakValueDictionary

from django.conf import settings
from django.core.cache import cache
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language, override

from companies.storage import discard, fetch, store_as
from planning.chart import chart_data
from planning.contents import contents_of
from planning.models import Version
from planning.outcomes import Outcome
from planning.report import picture_html

logger = logging.getLogger(__name__)

ROWS_OF_A_LARGE_PLAN = 2000
DRAWERS = {"planning": "*.py", "depots": "maps.py", "templates": "*.html", "baecha": "*.mo"}

_drawing: WeakValueDictionary[str, threading.Lock] = WeakValueDictionary()


def picture_of(version: Version) -> SafeString:
    def draw() -> bytes:
        contents = contents_of(version)
        outcome = Outcome(contents.results, version.summary)
        return picture_html(contents.planner, contents.case, outcome, tiles=True).encode()

    return mark_safe(_kept("picture", version, draw).decode())


def gzipped_chart_of(version: Version) -> bytes:
    def draw() -> bytes:
        duties = contents_of(version).duties
        data = chart_data(duties, version.plan.first_day, version.summary.verdict)
        return gzip.compress(json.dumps(data, separators=(",", ":")).encode(), 3)

    return _kept("chart", version, draw)


def input_sizes_of(version: Version) -> list[tuple[str, int]]:
    def count() -> bytes:
        sheets = contents_of(version).inputs.sheets.values()
        return json.dumps([(str(s.table.title), len(s)) for s in sheets if s.rows]).encode()

    return [(title, rows) for title, rows in json.loads(_kept("sizes", version, count))]


def draw_ahead(version: Version) -> None:
    """Spares the first visitors the wait. The author will be the first of all."""
    if not _is_large(version):
        return
    first = (version.author and version.author.language) or settings.LANGUAGE_CODE
    for language in dict.fromkeys([first, *dict(settings.LANGUAGES)]):
        with override(language):
            picture_of(version)
            gzipped_chart_of(version)
            input_sizes_of(version)


def _is_large(version: Version) -> bool:
    return sum(map(len, contents_of(version).results.values())) > ROWS_OF_A_LARGE_PLAN


def _kept(what: str, version: Version, draw: Callable[[], bytes]) -> bytes:
    # Outside the companies' folder, so backups leave them out.
    name = f"drawings/{version.results_file}/{what}-{get_language()}"
    with _drawing.setdefault(name, threading.Lock()):  # Those who ask meanwhile wait for this one.
        drawing: bytes | None = cache.get(name)
        if drawing is None:
            drawing = _read_shared(name)
            if drawing is None:
                drawing = draw()
                if _is_large(version):
                    _share(name, drawing)
            cache.set(name, drawing)
    return drawing


def _read_shared(name: str) -> bytes | None:
    with suppress(OSError, zlib.error):  # The checksum tells a file that is half written.
        stamp, _, drawing = zlib.decompress(fetch(name)).partition(b"\n")
        if stamp == _stamp():
            return drawing
    return None


def _share(name: str, drawing: bytes) -> None:
    packed = zlib.compress(b"\n".join([_stamp(), drawing]), 1)
    try:
        discard(name)
        if (saved := store_as(name, packed)) != name:  # Another machine was quicker.
            discard(saved)
    except OSError as error:
        logger.warning("%s could not be stored: %s", name, error)


def _stamp() -> bytes:
    return _digest_of_drawers(settings.MAP_TILE_URL, settings.MAP_ATTRIBUTION)


@lru_cache(maxsize=1)
def _digest_of_drawers(*options: str) -> bytes:
    """By the files' contents: their times differ between machines, and a checkout keeps its
    release number."""
    digest = hashlib.sha256(repr(options).encode())
    for folder, pattern in DRAWERS.items():
        for file in sorted((settings.PACKAGE.parent / folder).rglob(pattern)):
            digest.update(file.read_bytes())
    return digest.hexdigest().encode()
