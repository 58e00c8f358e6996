"""URL patterns, and the operations and fields of the OpenAPI document."""

import json
import re

from django.urls import URLResolver, get_resolver

from api.document import as_json
from tests.releases.interface.facts import facts


def urls():
    found = {}
    for route, name in _routes(get_resolver().url_patterns, ""):
        # The admin lists its apps in one pattern, and a new app is no break.
        route = re.sub(r"(\(\?P<app_label>)[^)]*", r"\1", route)
        found.setdefault(route, {"": {"names": []}})[""]["names"] += [name] if name else []
    return found


def api():
    document = json.loads(as_json())
    schemas = document["components"]["schemas"]
    operations = {
        f"{method.upper()} {path}": operation
        for path, methods in document["paths"].items()
        for method, operation in methods.items()
    }
    sent = _reached([each.get("requestBody") for each in operations.values()], schemas, set())
    return {name: _operation(operation) for name, operation in operations.items()} | {
        f"schema {name}": _fields("", schema, name in sent) for name, schema in schemas.items()
    }


def _routes(patterns, prefix):
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from _routes(each.url_patterns, f"{prefix}{each.pattern}")
        else:
            yield f"{prefix}{each.pattern}", each.name


def _reached(value, schemas, names):
    for name in set(re.findall(r"#/components/schemas/(\w+)", json.dumps(value))) - names:
        names.add(name)
        _reached(schemas[name], schemas, names)
    return names


def _operation(operation):
    parts = {"": {"id": operation["operationId"]}}
    for each in operation.get("parameters", ()):
        name = f"{each['in']} {each['name']}"
        parts |= _fields(name, each["schema"], is_sent=True, is_there=each.get("required"))
    if body := operation.get("requestBody"):
        parts["body"] = facts(required=body.get("required"))
        for media, content in body["content"].items():
            parts |= _fields(f"body {media}", content["schema"], is_sent=True)
    for status, response in operation["responses"].items():
        if int(status) < 400:
            parts[status] = {}
            parts |= {f"{status} {header}": {} for header in response.get("headers", ())}
            for media, content in response.get("content", {}).items():
                parts |= _fields(f"{status} {media}", content["schema"], is_sent=False)
    return parts


def _fields(name, schema, is_sent, is_there=False):
    """What a caller sends may become optional. What it receives may not."""
    references = re.findall(r"#/components/schemas/(\w+)", json.dumps(_shallow(schema)))
    parts = {
        name: facts(
            type=schema.get("type"),
            schemas=references,
            choices=schema.get("enum"),
            default=schema.get("default") if is_sent else None,
            required=is_sent and is_there,
            always=not is_sent and is_there,
            may_be_null=is_sent and schema.get("nullable"),
            never_null=not is_sent and not schema.get("nullable"),
        )
    }
    if "items" in schema:
        parts |= _fields(f"{name}[]", schema["items"], is_sent)
    for field, inner in schema.get("properties", {}).items():
        inner_name = f"{name}.{field}".lstrip(".")
        parts |= _fields(inner_name, inner, is_sent, field in schema.get("required", ()))
    return parts


def _shallow(schema):
    return {key: value for key, value in schema.items() if key not in ("items", "properties")}
