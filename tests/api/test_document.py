import json

import yaml
from django.test import Client
from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.validation import validate_schema

from api import document


def test_the_committed_document_is_the_one_that_is_served(db):
    served = Client().get("/api/v1/schema/").json()
    committed = yaml.load(
        document.COMMITTED.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    )
    has_drifted = served != committed  # Kept apart, since pytest would take minutes to explain it.
    assert not has_drifted, "Run `baecha document_api`, and commit api/openapi.yaml."


def test_the_document_is_valid_and_made_without_warnings():
    validate_schema(json.loads(document.as_json()))
    assert not GENERATOR_STATS
