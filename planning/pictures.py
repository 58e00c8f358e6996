"""A version's picture and chart, drawn once for each language and then kept."""

import gzip
import json
from collections.abc import Callable
from typing import TypeVar

from django.conf import settings
from django.core.cache import cache
from django.utils.safestring import SafeString
from django.utils.translation import get_language, override

from planning.chart import chart_data
from planning.contents import contents_of
from planning.models import Version
from planning.outcomes import Outcome
from planning.report import picture_html

T = TypeVar("T")

ROWS_WORTH_DRAWING_AHEAD = 2000


def picture_of(version: Version) -> SafeString:
    def draw() -> SafeString:
        contents = contents_of(version)
        outcome = Outcome(contents.results, version.summary)
        return picture_html(contents.planner, contents.case, outcome, tiles=True)

    return _kept("picture", version, draw)


def gzipped_chart_of(version: Version) -> bytes:
    def draw() -> bytes:
        duties = contents_of(version).duties
        data = chart_data(duties, version.plan.first_day, version.summary.verdict)
        return gzip.compress(json.dumps(data, separators=(",", ":")).encode(), 3)

    return _kept("chart", version, draw)


def input_sizes_of(version: Version) -> list[tuple[str, int]]:
    def count() -> list[tuple[str, int]]:
        sheets = contents_of(version).inputs.sheets.values()
        return [(str(sheet.table.title), len(sheet)) for sheet in sheets if sheet.rows]

    return _kept("sizes", version, count)


def draw_ahead(version: Version) -> None:
    """Spares the first visitor the wait, which is seconds for a city's plan."""
    if sum(map(len, contents_of(version).results.values())) > ROWS_WORTH_DRAWING_AHEAD:
        language = version.author.language if version.author else ""
        with override(language or settings.LANGUAGE_CODE):
            input_sizes_of(version)
            picture_of(version)
            gzipped_chart_of(version)


def _kept(what: str, version: Version, draw: Callable[[], T]) -> T:
    key = f"{what}:{version.results_file}:{get_language()}"
    kept: T | None = cache.get(key)
    if kept is None:
        cache.set(key, kept := draw())
    return kept
