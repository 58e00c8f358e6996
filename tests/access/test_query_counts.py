"""No page, admin list or API list makes more queries when there are more rows."""

from collections import Counter

from django.contrib import admin
from django.contrib.contenttypes.models import ContentType
from django.core.cache import cache
from django.db import connection
from django.urls import reverse

from companies.admin_site.base import CompanyAdmin
from planning.planners import KINDS
from registers.catalogue import REGISTERS
from tests.access.twins import double_rows
from tests.access.walking import address
from tests.access.world import World

MOST_REPEATS = 8  # Of one statement. This finds a list whose first page was full already.


def everything_to_read(world, browser):
    """Each address with the visitor who sees most of it, and the partner's own."""
    asked = {}
    for line in world.lines():
        if line.name == "register-delete":
            continue  # It looks up the names of what uses the row, but of three of a kind at most.
        clients = {"administrator": browser} | {
            name: world.visitors[name].client for name in ("token administrator", "partner")
        }
        for name, client in clients.items():
            if line.method == "GET" and line.answers.get(name) == 200:
                asked[address(line, world.company), name] = client, line.query
    lists = [world.company.url("plans", kind) for kind in KINDS]
    lists += [each.url(world.company) for each in REGISTERS.values() if not each.parent_field]
    lists += [
        reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")
        for model, model_admin in admin.site._registry.items()
        if isinstance(model_admin, CompanyAdmin)
    ]
    return asked | {(url, "administrator"): (browser, {}) for url in lists}


def statements_of(client, url, query):
    cache.clear()
    ContentType.objects.clear_cache()
    statements = Counter()

    def note(execute, sql, *arguments):
        statements[sql] += 1
        return execute(sql, *arguments)

    with connection.execute_wrapper(note):
        response = client.get(url, query_params=query)
        assert response.status_code == 200, url
        if response.streaming:
            b"".join(response)
    return statements


def test_no_address_takes_more_queries_for_twice_the_rows(db, settings, tmp_path, signed_in):
    settings.MEDIA_ROOT = tmp_path
    world = World("growing")
    asked = everything_to_read(world, signed_in(world.administrator))

    def measure():
        return {key: statements_of(client, key[0], query) for key, (client, query) in asked.items()}

    before = measure()
    double_rows(world.company)
    wrong = []
    for (url, name), after in measure().items():
        earlier = before[url, name]
        [(sql, times)] = after.most_common(1) or [("", 0)]
        if after.total() > earlier.total() or times > MOST_REPEATS:
            wrong += [
                f"{url} as {name}: {earlier.total()} queries, then {after.total()}, of which "
                f"{times} from {sql.partition(' FROM ')[2][:200]}"
            ]
    assert not wrong, "\n".join(wrong)
