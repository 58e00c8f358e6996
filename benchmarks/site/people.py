"""Companies, timetables and signed-in browsers. Import this once Django is set up."""

import http.client
import random
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils.crypto import get_random_string

from companies.actors import Actor
from companies.models import Company, Membership, Role, User
from sheets.cells import format_time
from sheets.writing import zip_files


def found_company(slug: str) -> Actor:
    company = Company.objects.create(name=slug, slug=slug, needs_second_person=False)
    user = User.objects.create_user(f"administrator@{slug}.example")
    return Actor.of(Membership.objects.create(company=company, user=user, role=Role.ADMINISTRATOR))


def timetable(trips: int, seed: int = 0) -> "SimpleUploadedFile":
    """Routes that shuttle between random terminals all day."""
    draw = random.Random(seed)
    terminals = max(4, trips // 300)
    places = ["place_id,lat,lon"] + [
        f"P{place},{37.4 + draw.random() * 0.2:.5f},{126.9 + draw.random() * 0.2:.5f}"
        for place in range(terminals)
    ]
    routes = [(draw.sample(range(terminals), 2), draw.randint(20, 70)) for _ in range(terminals)]
    rows = ["trip_id,route_id,from_place,departure,to_place,arrival"]
    for trip in range(trips):
        ends, minutes = routes[route := draw.randrange(terminals)]
        origin, destination = draw.sample(ends, 2)
        leaves = draw.randint(5 * 60, 23 * 60) * 60
        times = format_time(leaves), format_time(leaves + minutes * 60)
        rows.append(f"T{trip},R{route},P{origin},{times[0]},P{destination},{times[1]}")
    tables = {"places": places, "trips": rows, "buses": ["depot,bus_type,seats", "P0,city,45"]}
    files = {f"{name}.csv": "\n".join(lines).encode() for name, lines in tables.items()}
    return SimpleUploadedFile("timetable.zip", zip_files(files))


@dataclass(frozen=True)
class Answer:
    status: int
    location: str
    body: bytes


class Browser:
    def __init__(self, actor: Actor) -> None:
        assert actor.user
        client, token = Client(), get_random_string(32)
        client.force_login(actor.user, settings.AUTHENTICATION_BACKENDS[-1])
        self.session = client.cookies[settings.SESSION_COOKIE_NAME].value
        self.headers = {
            "Cookie": f"{settings.SESSION_COOKIE_NAME}={self.session}; csrftoken={token}",
            "X-CSRFToken": token,
            "Accept-Encoding": "gzip",
            "Content-Type": "application/x-www-form-urlencoded",
        }

    def ask(self, port: int, path: str, form: dict[str, Any] | None = None) -> Answer:
        """Status 0 stands for no answer at all."""
        link = http.client.HTTPConnection("127.0.0.1", port, timeout=120)
        try:
            body = None if form is None else urlencode(form)
            link.request("GET" if form is None else "POST", path, body, self.headers)
            answer = link.getresponse()
            return Answer(answer.status, answer.headers.get("Location", ""), answer.read())
        except (OSError, http.client.HTTPException):
            return Answer(0, "", b"")
        finally:
            link.close()
