"""The first and the last year of the calendar, at every door that takes a date."""

import json
import re
from functools import partial
from html.parser import HTMLParser
from itertools import product
from urllib.parse import urljoin

import pytest
from django.core.cache import cache
from django.db import transaction
from django.test import Client
from django.urls import resolve

from api import document
from companies.middleware import working_for
from registers.catalogue import REGISTERS
from tests.access.admin_rules import admin_lines
from tests.access.walking import address
from tests.access.world import World

DAYS = ("0001-01-01", "9999-12-31")
TYPES = {"date": "{}", "datetime-local": "{}T00:30", "date-time": "{}T00:30:00+09:00"}


class Forms(HTMLParser):
    """Each form's attributes, the values that it would send, and the types of its dates."""

    def __init__(self, html, usual):
        super().__init__()
        self.forms, self.usual, self.select = [], usual, None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self.forms.append((given, {}, {}))
        if not self.forms:
            return
        _form, values, dates = self.forms[-1]
        name, kind = given.get("name"), given.get("type")
        if tag == "select":
            self.select = name
        elif tag == "option" and ("selected" in given or not values.get(self.select)):
            values[self.select] = given.get("value") or ""
        elif tag in ("input", "textarea") and name and kind != "file":
            if kind in TYPES:
                dates[name] = kind
            if kind != "checkbox" or "checked" in given:
                any_value = TYPES.get(kind, "1").format("2099-03-02") * ("required" in given)
                usual = self.usual.get(name.rpartition("-")[2], any_value)
                values[name] = given.get("value") or usual


@pytest.fixture
def world(db, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    cache.clear()
    return World("homeco")


def usual_values(world):
    places = dict.fromkeys(("place_id", "from_place", "depot"), "A") | {"to_place": "B"}
    times = {"departure": "09:00", "start": "09:00", "arrival": "10:00", "end": "10:00"}
    return places | times | dict.fromkeys(("vehicle_id", "bus_id"), world.bus)


def variations(values, dates):
    """Each date alone, and all of them together."""
    for day in DAYS:
        for names in {*((name,) for name in dates), tuple(dates)}:
            yield values | {name: TYPES[dates[name]].format(day) for name in names}


def complaints(send, url, values, **options):
    with transaction.atomic():
        answer = send(url, values, **options)
        transaction.set_rollback(True)
    if answer.status_code >= 500:
        return [f"{url} {values}: {answer.exc_info and answer.exc_info[1]!r}"]
    return [f"{url} {values}: blames the offset"] * ("with its offset" in answer.text)


def test_no_form_or_address_breaks(world, settings):
    client = Client(raise_request_exception=False)
    client.force_login(world.administrator.user, settings.AUTHENTICATION_BACKENDS[-1])
    with working_for(world.company):
        lines = [*world.lines(), *admin_lines(world)]
    urls = {address(line, world.company) for line in lines if "administrator" in line.answers}
    urls |= {
        register.url(world.company, "add")
        for register in REGISTERS.values()
        if not register.parent_field
    }
    wrong, tried = [], 0
    for url in sorted(url for url in urls if url.startswith(("/c/", "/admin/"))):
        page = client.get(url)
        is_page = page.status_code == 200 and page["Content-Type"].startswith("text/html")
        for form, values, dates in Forms(page.text, usual_values(world)).forms if is_page else ():
            send = partial(getattr(client, form.get("method", "get")), follow=True)
            for sent in variations(values, dates) if dates else ():
                wrong += complaints(send, urljoin(url, form.get("action", "")), sent)
                tried += 1
        for day in DAYS if url.startswith("/c/") and is_page else ():
            query = dict.fromkeys(("date", "day", "from", "since", "until", "q", "week"), day)
            wrong += complaints(client.get, re.sub(r"\d{4}-\d\d-\d\d", day, url), query)
    assert tried > 50
    assert not wrong, "\n".join(wrong)


def test_no_operation_of_the_api_breaks_or_blames_the_offset(world):
    client = world.visitors["token administrator"].client
    client.raise_request_exception = False
    whole, wrong, tried = json.loads(document.as_json()), [], 0

    def resolved(schema):
        schema = schema.get("allOf", [schema])[0]
        name = schema.get("$ref", "").split("/")[-1]
        return whole["components"]["schemas"].get(name, schema)

    def filled(name, schema, day):
        """With the required fields, and every date."""
        schema = resolved(schema)
        if schema.get("format") in TYPES:
            return TYPES[schema["format"]].format(day)
        if schema.get("type") == "array":
            return [filled(name, schema["items"], day)]
        if "properties" not in schema:
            by_type = {"string": "1", "boolean": False, "object": {}}.get(schema.get("type"), 1)
            return usual_values(world).get(name, by_type)
        fields = {n: filled(n, field, day) for n, field in schema["properties"].items()}
        required = schema.get("required", ())
        return {n: value for n, value in fields.items() if n in required or day in str(value)}

    doors = {(line.method.lower(), address(line, world.company)) for line in world.lines()}
    for (method, url), day in product(sorted(doors), DAYS):
        route = "/" + re.sub(r"<\w+:(\w+)>", r"{\1}", resolve(url).route)
        operation = whole["paths"].get(route, {}).get(method, {})
        body = operation.get("requestBody", {}).get("content", {}).get("application/json")
        query = {
            each["name"]: day
            for each in operation.get("parameters", ())
            if each["schema"].get("format") == "date"
        }
        values = filled("", body["schema"], day) if body else query
        if day in str(values):
            options = {"content_type": "application/json"} if body else {}
            wrong += complaints(getattr(client, method), url, values, **options)
            tried += 1
    assert tried > 30
    assert not wrong, "\n".join(wrong)
