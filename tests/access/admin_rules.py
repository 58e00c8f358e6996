"""The admin's lines, by rule from each registered model."""

from types import SimpleNamespace

from django.contrib import admin

from companies.admin_site.base import CompanyAdmin, rows_of
from tests.access.table import EVERYONE, LET_IN, MEMBERS, PLANNER, SIGN_IN, Line, answers

SHUT = dict.fromkeys(EVERYONE, 403) | {"anonymous": SIGN_IN}
SHOWN = (200, 302)


def admin_lines(world):
    seen_by_some = {}
    for model, model_admin in admin.site._registry.items():
        label, scoped = model._meta.app_label, isinstance(model_admin, CompanyAdmin)
        seen_by_some.setdefault(label, []).extend([model_admin.role] if scoped else [])
        yield from _of_a_company(world, model_admin) if scoped else _of_the_install(model_admin)
    for label, roles in seen_by_some.items():
        shown = _open(min(roles), 200, outsider=200) if roles else SHUT
        hidden = {name: 404 if status == 403 else status for name, status in shown.items()}
        yield _line("admin:app_list", [label], "GET", hidden)


def _of_a_company(world, model_admin):
    model, role = model_admin.model, model_admin.role
    prefix = f"admin:{model._meta.app_label}_{model._meta.model_name}_"
    row = rows_of(world.company, model).order_by("pk").first()
    assert row, f"{model._meta.label} has no sample row. Store one in tests/access/apps/."

    listed = _open(role, 200, outsider=200)
    yield _line(f"{prefix}changelist", [], "GET", listed | {"superuser": 403})
    yield _line(f"{prefix}changelist", [], "GET", {"approver": listed["approver"]}, {"q": "co"})
    yield _line(f"{prefix}history", [row.pk], "GET", _open(role, 200))
    yield _line(f"{prefix}change", [row.pk], "GET", _some(_open(role, SHOWN), "outsider"))
    for action, args, methods in (
        ("add", [], ["GET", "POST"]),
        ("change", [row.pk], ["POST"]),
        ("delete", [row.pk], ["GET", "POST"]),
    ):
        least = _least_to(action, world, model_admin, *[row][: len(args)])
        for method in methods:
            expected = _open(least, SHOWN, 404 if args else SHOWN) if least else dict(SHUT)
            if args and not least:
                expected["outsider"] = (403, 404)
            yield _line(f"{prefix}{action}", args, method, _who_asks(method, expected))
    for name, button in model_admin.buttons.items():
        args, least = [] if button.on_list else [row.pk], max(role, button.role)
        for method in ("GET", "POST"):
            expected = _open(least, LET_IN, 404 if args else LET_IN)
            yield _line(f"{prefix}{name}", args, method, _who_asks(method, expected))
    if model_admin.search_fields and (link := _link_to(model)):
        owner = link.model._meta
        asked = {"app_label": owner.app_label, "model_name": owner.model_name}
        asked["field_name"] = link.name
        yield _line("admin:autocomplete", [], "GET", _some(listed, "outsider"), asked)


def _of_the_install(model_admin):
    opts = model_admin.opts
    prefix = f"admin:{opts.app_label}_{opts.model_name}_"
    yield _line(f"{prefix}changelist", [], "GET", SHUT)
    yield Line(f"{prefix}changelist", (), "GET", {"superuser": 200}, may_show_any_company=True)
    for url in model_admin.urls:
        args = ["1"] * len(url.pattern.converters)
        for method in ("GET", "POST"):
            yield _line(f"admin:{url.name}", args, method, _who_asks(method, SHUT))


def _who_asks(method, expected):
    """Everyone posts. The form is behind the same check, so the two ends suffice to open it."""
    return expected if method == "POST" else _some(expected)


def _some(expected, *more):
    """For an address that everyone asks in another line."""
    return {name: expected[name] for name in (*more, "viewer", "administrator")}


def _least_to(action, world, model_admin, *row):
    """What the admin declares, though no declaration lets a viewer write."""
    permitted = getattr(model_admin, f"has_{action}_permission")
    for name, role in MEMBERS.items():
        actor = getattr(world, name)
        request = SimpleNamespace(actor=actor, user=actor.user, company=actor.company)
        if role >= PLANNER and permitted(request, *row):
            return role
    return None


def _link_to(model):
    links = [f.field for f in model._meta.get_fields(include_hidden=True) if hasattr(f, "field")]
    return next((link for link in links if link.related_model is model), None)


def _open(least, let_in, outsider=404):
    return answers(least, let_in, outsider=outsider)


def _line(name, args, method, expected, query=None):
    # The outsider has an admin too, so their request is already the try with another's id.
    return Line(name, tuple(args), method, expected, query or {}, {"post": "yes"}, None)
