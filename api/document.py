"""The OpenAPI document."""

import json
from functools import cache
from pathlib import Path
from typing import Any

from django.utils import translation
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.plumbing import get_lib_doc_excludes
from drf_spectacular.renderers import OpenApiJsonRenderer, OpenApiYamlRenderer

from api.conventions.bodies import Strict
from api.conventions.problems import MEDIA_TYPE

COMMITTED = Path(__file__).with_name("openapi.yaml")

INTRODUCTION = """\
Send `Authorization: Bearer KEY` with a partner's key or a staff token.

- Every error is a `Problem` (RFC 9457), with `errors` by field. An unknown field is an error.
- A list gives `results`, and `next` until it ends.
- A moment has its offset. A time such as `25:10` counts from the start of a service day.
- Send `Idempotency-Key` when you create, and a retry within a day gets the first answer again.
- Send the `ETag` that you read as `If-Match` when you change, or as `If-None-Match` to read again.
- Past a key's rate limit, the answer is 429 with `Retry-After`.
- A webhook's body is an `Event`, signed as Standard Webhooks specifies.
"""


@cache
def as_json() -> bytes:
    with translation.override("en"):
        document = SchemaGenerator().get_schema(request=None, public=True)
    return bytes(OpenApiJsonRenderer().render(document, renderer_context={}))


def as_yaml() -> bytes:
    return bytes(OpenApiYamlRenderer().render(json.loads(as_json())))


def bases_to_pass_over() -> list[type]:
    """Their docstrings would otherwise describe every shape that extends them."""
    return [*get_lib_doc_excludes(), Strict]


def add_conventions(result: dict[str, Any], **hook_arguments: Any) -> dict[str, Any]:
    """Says once what holds everywhere, and has each operation refer to it."""
    result["info"]["description"] = INTRODUCTION
    problems: dict[str, Any] = {}
    for methods in result["paths"].values():
        for operation in methods.values():
            for status, response in operation["responses"].items():
                if MEDIA_TYPE in response.get("content", ()):
                    problems[f"Problem{status}"] = response
                    reference = f"#/components/responses/Problem{status}"
                    operation["responses"][status] = {"$ref": reference}
    seconds = {"required": True, "description": "In seconds.", "schema": {"type": "integer"}}
    problems["Problem429"]["headers"] = {"Retry-After": seconds}
    result["components"]["responses"] = dict(sorted(problems.items()))
    return result
