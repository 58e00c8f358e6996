from uuid import uuid4

from companies import invitations
from companies.models import AuditEvent, Role, SentForm, User
from companies.notices import notify
from sheets.text import verbatim
from tests.access.table import ADMINISTRATOR, ANYONE, SIGNED_IN, VIEWER, page


def samples(world):
    actor = world.administrator
    notify(world.planner, [world.viewer.user, actor.user], verbatim(world.mark("News")), "/")
    link = invitations.invite(actor, f"{world.mark('newcomer')}@mail.example", Role.PLANNER)
    world.invitation_token = link.split("/")[-2]
    SentForm.objects.create(company=world.company, user=actor.user, digest="0", attempt=uuid4())
    User.objects.filter(pk=world.viewer.user.pk).update(vouched_by=world.company)


def lines(world):
    yield from page("start", get=SIGNED_IN, status=302)
    yield from page("login", get=ANYONE, post=ANYONE)
    yield from page("logout", post=SIGNED_IN)
    for name in ("profile", "password_change"):
        yield from page(name, get=SIGNED_IN, post=SIGNED_IN)
    yield from page("password_reset", get=ANYONE, post=ANYONE)
    yield from page("password_reset_confirm", "MQ", "guessed", get=ANYONE, post=ANYONE)
    token = world.invitation_token
    yield from page("invitation", token, get=ANYONE, post=ANYONE, may_show_any_company=True)

    yield from page("home", get=VIEWER)
    yield from page("notices", get=VIEWER, post=VIEWER)
    yield from page("to_admin", get=VIEWER, status=302)

    member = world.viewer.user.memberships.get().pk
    yield from page("members", get=VIEWER)
    for name in ("member", "remove_member"):
        yield from page(name, member, get=ADMINISTRATOR, post=ADMINISTRATOR)
    yield from page("password_link", member, post=ADMINISTRATOR)
    for name in ("invite", "company_settings"):
        yield from page(name, get=ADMINISTRATOR, post=ADMINISTRATOR)
    yield from page("revoke_invitation", invitations.find(token).pk, post=ADMINISTRATOR)

    for name in ("audit_log", "audit_export"):
        yield from page(name, get=ADMINISTRATOR)
    yield from page("audit_event", AuditEvent.objects.first().pk, get=ADMINISTRATOR)
