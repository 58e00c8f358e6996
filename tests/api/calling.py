"""Calls the API as a program would, and holds every answer to the OpenAPI document."""

import json
import re
from functools import cache

from django.test import Client
from django.urls import resolve
from jsonschema import Draft4Validator

from api import document
from companies.actors import Actor
from companies.middleware import working_for
from companies.partners.keys import issue_key, issue_token
from companies.partners.models import Scope
from companies.partners.services import register_partner

ROOT = "/api/v1/"


class Caller:
    def __init__(self, key, secret):
        self.key, self.secret, self.partner = key, secret, key.partner

    def send(self, method, path, body=None, headers=None, **options):
        client = Client(headers={"Authorization": f"Bearer {self.secret}"})
        url = path if path.startswith(("/", "http")) else ROOT + path
        if body is not None:
            options |= {"data": json.dumps(body), "content_type": "application/json"}
        answer = getattr(client, method)(url, headers=headers, **options)
        _check_against_document(method, answer)
        return answer

    def get(self, path, headers=None, **query):
        return self.send("get", path, headers=headers, query_params=query)

    def post(self, path, body=None, headers=None):
        return self.send("post", path, body or {}, headers)

    def patch(self, path, body, headers=None):
        return self.send("patch", path, body, headers)

    def put(self, path, body, headers=None):
        return self.send("put", path, body, headers)

    def upload(self, path, headers=None, **fields):
        return self.send("post", path, headers=headers, data=fields)

    def read(self, path, **query):
        return ok(self.get(path, **query))

    def rows(self, path, **query):
        return self.read(path, **query)["results"]


def staff(actor):
    with working_for(actor.company):
        return Caller(*issue_token(actor, "Test"))


def partner(company, name="Sunny Tours", scopes=Scope.values, granted=()):
    with working_for(company):
        system = Actor.system(company)
        registered = register_partner(system, name, granted_kinds=granted)
        return Caller(*issue_key(system, registered, "Test", scopes))


def ok(answer, status=200):
    assert answer.status_code == status, answer.content
    return answer.json()


def problem(answer, status):
    assert answer["Content-Type"] == "application/problem+json"
    body = ok(answer, status)
    assert body["status"] == status
    return body


def faulty_fields(answer):
    return sorted(error["field"] for error in problem(answer, 400)["errors"])


@cache
def _document():
    def with_nulls(node):
        """OpenAPI 3.0's `nullable`, as JSON Schema says it. Nothing undeclared may be answered."""
        if "properties" in node and node.get("type") == "object":
            node.setdefault("additionalProperties", False)
        return {"anyOf": [{"type": "null"}, node]} if node.pop("nullable", False) is True else node

    return json.loads(document.as_json(), object_hook=with_nulls)


def _check_against_document(method, answer):
    route = "/" + re.sub(r"<\w+:(\w+)>", r"{\1}", resolve(answer.request["PATH_INFO"]).route)
    whole = _document()
    operation = whole["paths"].get(route, {}).get(method)
    if operation is None or answer.status_code >= 500:
        return
    declared = operation["responses"][str(answer.status_code)]
    declared = whole["components"]["responses"].get(
        declared.get("$ref", "").split("/")[-1], declared
    )
    if answer.content:
        schema = declared["content"][answer["Content-Type"].partition(";")[0]]["schema"]
        if schema.get("format") != "binary":
            Draft4Validator({"allOf": [schema], "components": whole["components"]}).validate(
                answer.json()
            )
