"""A program written against a release keeps working."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from django.urls import get_resolver
from packaging.version import Version

import baecha
from baecha.management.commands import solve
from planning import editing, outcomes, review
from planning.desks import Desk
from planning.planners import get_planner
from planning.planners.interface import Planner
from sheets.tables import Column, Kind, Table
from sheets.text import NO_TEXT
from tests.releases.interface import SECTIONS, breaks, describe, names, routes

RECORDS = {
    path.name.removesuffix(".interface.json"): json.loads(path.read_text("utf-8"))
    for path in Path(__file__).parent.glob("*.interface.json")
}


def broken(section, release="4562e8d"):
    released = RECORDS[release][section]
    return breaks(released, describe(section, released))


@pytest.mark.parametrize("section", SECTIONS)
@pytest.mark.parametrize("release", RECORDS)
def test_all_that_a_release_offered_is_still_there(release, section):
    assert RECORDS[release][section]
    assert broken(section, release) == [], "docs/developing.md says how to keep a released name"


def test_the_version_is_above_the_last_release():
    assert Version(baecha.__version__) > Version("0.1.0")


@pytest.mark.parametrize(
    ("save_moves", "expected"),
    [
        (lambda actor, version, moves, note="", pins=(): None, []),
        (lambda actor, version, moves=(), note="": None, []),
        (lambda actor, version, moves, note="", *, why: None, ["why is now required"]),
        (lambda actor, version, moves, note: None, ["note: default", "note is now required"]),
        (lambda actor, version, moves: None, ["note is gone"]),
        (lambda actor, plan, moves, note="": None, ["version is gone", "plan is now required"]),
        (lambda version, actor, moves, note="": None, ["actor: at was 0", "version: at was 1"]),
        (lambda actor, version, moves, *, note="": None, ["note: at was 3"]),
        (lambda actor, version, moves, note="?": None, ["note: default was"]),
    ],
)
def test_changes_to_a_functions_parameters(monkeypatch, save_moves, expected):
    save_moves.__module__ = editing.__name__
    monkeypatch.setattr(editing, "save_moves", save_moves)
    found = broken("python")
    assert len(found) == len(expected)
    for each, words in zip(found, expected, strict=True):
        assert each.startswith(f"planning.editing:save_moves: {words}")


def test_a_lost_function_class_method_or_object_is_caught(monkeypatch):
    monkeypatch.delattr(review, "approve")
    monkeypatch.delattr(outcomes, "SolverFault")
    monkeypatch.delattr(Desk, "links")
    monkeypatch.delattr("planning.planners.blocks.desk.DESK")
    assert broken("python") == [
        "planning.desks:Desk.links is gone",
        "planning.outcomes:SolverFault is gone",
        "planning.planners.blocks.desk:DESK is gone",
        "planning.review:approve is gone",
    ]


def test_a_method_that_every_planner_would_have_to_add_is_caught(monkeypatch):
    monkeypatch.setattr(Planner, "__abstractmethods__", Planner.__abstractmethods__ | {"days"})
    assert broken("python") == [
        "planning.planners.interface:Planner: abstract days is now required"
    ]


def test_a_rewritten_migration_is_caught(monkeypatch):
    read = Path.read_text
    monkeypatch.setattr(
        Path, "read_text", lambda path, *a: read(path, *a) + "\n" * ("name_the_links" in path.name)
    )
    (found,) = breaks(RECORDS["4562e8d"]["migrations"], names.migrations())
    assert found.startswith("planning/migrations/0002_name_the_links.py: itself: sha256 was")


def test_changes_to_a_command_are_caught(monkeypatch):
    def add_arguments(self, parser):
        parser.add_argument("kind", choices=["blocks", "charter", "headways", "rolling-stock", "x"])
        parser.add_argument("input")
        parser.add_argument("--out", required=True)
        parser.add_argument("--set")
        parser.add_argument("--seconds")
        parser.add_argument("--map", required=True)

    monkeypatch.setattr(solve.Command, "add_arguments", add_arguments)
    assert broken("commands") == [
        "baecha solve: kind: choices lost ['shuttle']",
        "baecha solve: --time-limit is gone",
        "baecha solve: --map is now required",
    ]


def test_another_default_in_the_environment_is_caught(settings):
    settings.SOLVER_MEMORY_MB = 1
    assert broken("environment") == [
        "BAECHA_SOLVER_MEMORY_MB: itself: default was '4096', and is '1'"
    ]


def test_a_lost_key_or_figure_of_the_summary_is_caught(monkeypatch):
    published, shuttle = outcomes.Summary.published, get_planner("shuttle")
    monkeypatch.setattr(
        outcomes.Summary, "published", lambda *a: published(*a) | {"uncovered": [{"id": "1"}]}
    )
    monkeypatch.setattr(shuttle, "figures", shuttle.figures[1:])
    assert broken("summary.json") == [
        "figures of shuttle: students is gone",
        "keys: uncovered.reason is gone",
    ]


def test_a_lost_or_renamed_address_is_caught(monkeypatch):
    resolver = get_resolver()
    healthz, *others = resolver.url_patterns
    monkeypatch.setattr(healthz, "name", "health")
    assert broken("urls") == ["healthz: itself: names lost ['healthz']"]
    monkeypatch.setattr(resolver, "url_patterns", others)
    assert broken("urls") == ["healthz is gone"]


def test_changes_to_the_api_are_caught(monkeypatch):
    document = json.loads(routes.as_json())
    schemas, places = document["components"]["schemas"], document["paths"]["/api/v1/places/"]["get"]
    del document["paths"]["/api/v1/changes/"], schemas["Place"]["properties"]["name"]
    schemas["PlacePage"]["required"].remove("results")
    places["parameters"][0]["required"] = True
    places["parameters"][1]["schema"]["type"] = "string"
    schemas["Place"]["properties"]["height"] = {"type": "number"}
    schemas["Place"]["required"].append("height")  # An answer may say more.
    schemas["ReasonRequest"]["properties"]["code"] = {"type": "string"}
    schemas["ReasonRequest"]["required"].append("code")
    monkeypatch.setattr(routes, "as_json", lambda: json.dumps(document))
    assert broken("api") == [
        "GET /api/v1/changes/ is gone",
        "GET /api/v1/places/: query limit: type was 'integer', and is 'string'",
        "GET /api/v1/places/: query cursor is now required",
        "schema Place: name is gone",
        "schema PlacePage: results: always was True, and is None",
        "schema ReasonRequest: code is now required",
    ]


def test_changes_to_tables_are_caught(monkeypatch):
    blocks = get_planner("blocks")
    trips, places = blocks.required_tables
    columns = [replace(c, name="line") if c.name == "km" else c for c in trips.columns]
    trips = replace(trips, columns=(*columns, Column("driver", Kind.ID, NO_TEXT, required=True)))
    monkeypatch.setattr(blocks, "required_tables", (trips, places, Table("stops", NO_TEXT, ())))
    monkeypatch.setattr(blocks, "result_tables", blocks.result_tables[:1])
    assert broken("tables") == [
        "blocks reads: stops is now required",
        "blocks reads trips: km is gone",
        "blocks reads trips: driver is now required",
        "blocks writes layover_curve is gone",
    ]


def test_changes_to_settings_are_caught(monkeypatch):
    charter = get_planner("charter")
    changed = [
        replace(each, default=600.0) if each.name == "max_duty_minutes" else each
        for each in charter.settings
        if each.name != "seed"
    ]
    monkeypatch.setattr(charter, "settings", (*changed, replace(changed[0], name="new")))
    assert broken("settings") == [
        "charter: max_duty_minutes: default was '780', and is '600'",
        "charter: seed is gone",
    ]
