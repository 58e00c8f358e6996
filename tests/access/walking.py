"""Makes the table's requests, each undone afterwards, and notes every wrong answer."""

import re
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from unittest.mock import patch
from urllib.parse import urlsplit

from django.db import connection, transaction
from django.db.models.signals import post_init
from django.template.backends.django import Template
from django.urls import NoReverseMatch, URLResolver, get_resolver, resolve, reverse

from companies.models import CompanyOwned
from tests.access.table import EVERYONE, SIGN_IN

DENIED = (SIGN_IN, 401, 403, 404, 405)
# The rate limit counts a key's refused requests too.
WRITE = re.compile(r'(INSERT INTO|UPDATE|DELETE FROM) (?!"partners_apikey" SET "last_used_at")')


def every_route(patterns=None, prefix=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        route = URLResolver._join_route(prefix, str(pattern.pattern))
        if isinstance(pattern, URLResolver):
            yield from every_route(pattern.url_patterns, route)
        else:
            yield route


def address(line, company):
    try:
        return reverse(line.name, args=line.args)
    except NoReverseMatch:
        return company.url(line.name, *line.args)


def uncovered_routes(lines, company):
    """A visitor named like `token viewer` stands for a viewer."""
    asked = {route: set() for route in every_route()}
    for line in lines:
        asked[resolve(address(line, company)).route] |= {n.split()[-1] for n in line.answers}
    return sorted(route for route, visitors in asked.items() if not visitors >= set(EVERYONE))


def trespasses(ours, theirs):
    """Our line with each of the other company's ids in turn, and with all of them."""
    if ours.trespasser is None:
        return
    mixed = {(*ours.args[:at], arg, *ours.args[at + 1 :]) for at, arg in enumerate(theirs.args)}
    for args in (mixed | {theirs.args}) - {ours.args}:
        yield replace(ours, args=args, answers={ours.trespasser: 404})
    if (theirs.query, theirs.data) != (ours.query, ours.data):
        any_but_a_crash = {ours.trespasser: tuple(range(200, 500))}
        yield replace(ours, query=theirs.query, data=theirs.data, answers=any_but_a_crash)


class Walk:
    def __init__(self, ours, theirs, visitors):
        self.company, self.companies = ours.company, [ours.company, theirs.company]
        self.visitors = visitors
        self.wrong = []

    def follow(self, line):
        url = address(line, self.company)
        due = {n: each if isinstance(each, tuple) else (each,) for n, each in line.answers.items()}
        let_in = [n for n, statuses in due.items() if n != "outsider" and statuses[0] not in DENIED]
        # Templates are most of the cost. They are drawn for whoever sees most, and on the site
        # also for whoever sees least.
        drawn = ["superuser", *[n for n in let_in if n != "superuser"][-1:]]
        if not line.name.startswith("admin:"):
            drawn += let_in[:1]
        elif line.method != "GET" or line.query:
            drawn = []
        for name, statuses in due.items():
            problems = self._ask(self.visitors[name], line, url, statuses, name in drawn)
            self.wrong += [f"{line.method} {url} as {name}: {problem}" for problem in problems]

    def _ask(self, visitor, line, url, statuses, drawn):
        options = {"content_type": "application/json"} if isinstance(line.data, str) else {}
        if line.method != "GET":
            options["data"] = line.data
        send = getattr(visitor.client, line.method.lower())
        with _undone(visitor.client), _watching(drawn) as (owners, statements):
            response = send(url, query_params=line.query, **options)
            body = b"".join(response) if response.streaming else response.content
        status = _status(response)
        if status not in statuses:
            crash = repr(response.exc_info[1]) if response.exc_info else ""
            yield f"{status} where {statuses[:5]} was due {crash}"
        if status in DENIED and (write := next(filter(WRITE.match, statements), None)):
            yield f"refused, yet it ran {write[:80]}"
        if line.name.endswith("_changelist") and (lookups := _single_lookups(statements)):
            yield f"it would make a query for each row: {lookups[0]}"
        if line.may_show_any_company:
            return
        for other in set(self.companies) - {visitor.company}:
            if other.pk in owners:
                yield "it loaded a row of another company"
            if other.slug.encode() in body.replace(url.encode(), b""):
                yield "it showed a name of another company"


def _single_lookups(statements):
    """Django ends the query of `get` so."""
    return [sql.partition(" FROM ")[2] for sql in statements if sql.endswith("LIMIT 21")]


def _status(response):
    target = urlsplit(response.get("Location", ""))
    is_login = target.path in (reverse("login"), reverse("admin:login")) and "next=" in target.query
    return SIGN_IN if is_login else response.status_code


@contextmanager
def _undone(client):
    cookies = {name: cookie.value for name, cookie in client.cookies.items()}
    with transaction.atomic():
        yield
        transaction.set_rollback(True)
    client.cookies.clear()
    client.cookies.load(cookies)


@contextmanager
def _watching(drawn):
    owners, statements = set(), []

    def note_row(instance, **kwargs):
        if isinstance(instance, CompanyOwned):
            owners.add(vars(instance).get("company_id"))

    def note_statement(execute, sql, *args):
        statements.append(sql)
        return execute(sql, *args)

    with ExitStack() as stack:
        post_init.connect(note_row)
        stack.callback(post_init.disconnect, note_row)
        stack.enter_context(connection.execute_wrapper(note_statement))
        if not drawn:
            stack.enter_context(patch.object(Template, "render", lambda *args, **kwargs: ""))
        yield owners, statements
