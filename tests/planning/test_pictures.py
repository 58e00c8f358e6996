import gzip
import json
from unittest.mock import patch

import pytest
from django.core.cache import cache
from django.utils.translation import override

from planning import pictures
from tests.plans import solved


@pytest.fixture
def large(planner, monkeypatch):
    """A version that its worker took for a large one, seen from another machine."""
    monkeypatch.setattr(pictures, "ROWS_OF_A_LARGE_PLAN", 1)
    version = solved(planner)
    cache.clear()
    return version


def unopened():
    return patch.object(pictures, "contents_of", side_effect=AssertionError("It drew again."))


def test_another_machine_shows_what_the_worker_drew_in_each_language(large):
    with unopened():
        assert "Time chart" in pictures.picture_of(large)
        assert ("Trips", 4) in pictures.input_sizes_of(large)
        assert len(json.loads(gzip.decompress(pictures.gzipped_chart_of(large)))["rows"]) == 2
        with override("ko"):
            assert "Time chart" not in pictures.picture_of(large)


@pytest.mark.parametrize("kept_bytes", [0, 100])
def test_a_half_written_drawing_is_replaced(large, settings, kept_bytes):
    [file] = settings.MEDIA_ROOT.rglob("picture-en")
    whole = file.read_bytes()
    file.write_bytes(whole[:kept_bytes])
    assert "Time chart" in pictures.picture_of(large)
    assert [each.read_bytes() for each in file.parent.glob("picture-en*")] == [whole]


def test_what_was_drawn_under_other_settings_is_not_shown(large, settings):
    settings.MAP_ATTRIBUTION = "Another map"
    with patch.object(pictures, "picture_html", return_value="anew"):
        assert pictures.picture_of(large) == "anew"


def test_a_picture_is_shown_though_storage_refuses_it(large, settings):
    drawings = settings.MEDIA_ROOT / "drawings"
    drawings.rename(drawings.with_name("aside"))
    drawings.touch()
    assert "Time chart" in pictures.picture_of(large)


def test_a_small_plan_leaves_no_drawing_in_storage(planner, settings):
    pictures.picture_of(solved(planner))
    assert not (settings.MEDIA_ROOT / "drawings").exists()
