from django.test import Client

from companies.partners.keys import issue_key, issue_token
from companies.partners.models import Scope
from companies.partners.services import register_partner
from tests.access.table import ADMINISTRATOR, MEMBERS, VIEWER, page
from tests.access.world import Visitor


def samples(world):
    def admit(name, secret):
        client = Client(headers={"Authorization": f"Bearer {secret}"})
        world.visitors[name] = Visitor(client, world.company)

    world.partner = register_partner(world.administrator, world.mark("Tours"))
    world.key, secret = issue_key(
        world.administrator, world.partner, world.mark("Key"), Scope.values
    )
    admit("partner", secret)
    for name in MEMBERS:
        admit(f"token {name}", issue_token(getattr(world, name), world.mark(name))[1])


def lines(world):
    both = {"get": ADMINISTRATOR, "post": ADMINISTRATOR}
    yield from page("partners", get=ADMINISTRATOR)
    yield from page("register_partner", **both)
    yield from page("partner", world.partner.pk, **both)
    yield from page("issue_key", world.partner.pk, **both)
    yield from page("tokens", get=VIEWER, post=VIEWER)
    # Anyone may post here, for a token of their own.
    refused_get, revoking = page("revoke_key", world.key.pk, post=ADMINISTRATOR)
    refused_get.answers.update(dict.fromkeys(MEMBERS, 405))
    yield from (refused_get, revoking)
