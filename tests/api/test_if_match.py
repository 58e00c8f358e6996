"""If-Match is never passed over."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from api import document
from depots.models import Place
from registers.models import Import
from tests.api.calling import staff

OUTDATED = {"If-Match": '"0123"'}


def matching(answer):
    return {"If-Match": answer["ETag"]}


def places(name):
    return SimpleUploadedFile("places.csv", f"place_id,name\nA,{name}".encode())


def test_every_change_to_a_thing_with_an_address_offers_it():
    assert [
        operation["operationId"]
        for path, methods in json.loads(document.as_json())["paths"].items()
        for method, operation in methods.items()
        if method in ("put", "patch", "delete") or (method == "post" and "{id}" in path)
        if "If-Match" not in [each["name"] for each in operation.get("parameters", ())]
    ] == ["confirm_day"]  # A day cannot be read by itself, so it has no ETag and refuses one.


def test_a_kinds_defaults(administrator):
    api, path = staff(administrator), "kinds/blocks/defaults/"
    read = api.get(path)
    changed = api.put(path, {"settings": {"speed_kmh": "30"}}, matching(read))
    assert (changed.status_code, changed["ETag"]) == (200, api.get(path)["ETag"])
    assert api.put(path, {"settings": {"speed_kmh": "40"}}, matching(read)).status_code == 412
    assert api.read(path) == changed.json()


@pytest.mark.parametrize(
    ("method", "step", "status"),
    [
        ("delete", "", 204),
        ("post", "confirm/", 200),
        ("post", "revise/", 200),
        ("post", "cancel/", 200),
    ],
)
def test_an_imports_steps(planner, method, step, status):
    api = staff(planner)
    path = f"imports/{api.upload('imports/', file=places('Hill'), preview=True).json()['id']}/"
    body = {} if method == "post" else None
    assert api.send(method, path + step, body, OUTDATED).status_code == 412
    assert (Import.objects.count(), Place.objects.count()) == (1, 0)
    assert api.send(method, path + step, body, matching(api.get(path))).status_code == status


def test_an_import_over_a_table_that_changed_since_its_export(planner):
    api = staff(planner)
    api.upload("imports/", file=places("Hill"))
    read = matching(api.get("exports/places.csv"))
    assert api.upload("imports/", read, file=places("Vale"), table="places").status_code == 202
    assert api.upload("imports/", read, file=places("Lake"), table="places").status_code == 412
    assert Place.objects.get().name == "Vale"


def test_where_nothing_has_an_etag_it_is_refused(planner):
    api = staff(planner)
    refused = api.post("data/places/", {"place_id": "A"}, OUTDATED)
    assert (refused.status_code, refused.json()["code"]) == (412, "nothing_to_match")
    assert api.post("data/places/", {"place_id": "A"}, {"If-Match": "*"}).status_code == 201
