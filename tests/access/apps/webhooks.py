from planning.sharing.models import Event
from planning.webhooks.models import Delivery, Webhook
from tests.access.table import ADMINISTRATOR, page

AFTER = ["planning"]


def samples(world):
    """It is switched off and its delivery is over, so that nothing is ever sent."""
    company = world.company
    world.webhook = Webhook.objects.create(
        company=company,
        url=f"http://127.0.0.1/{world.mark('hook')}",
        event_types=[],
        is_active=False,
    )
    world.delivery = Delivery.objects.create(
        company=company, webhook=world.webhook, event=Event.objects.first(), due_at=None
    )


def lines(world):
    both = {"get": ADMINISTRATOR, "post": ADMINISTRATOR}
    yield from page("webhooks", get=ADMINISTRATOR)
    yield from page("add_webhook", **both)
    yield from page("webhook", world.webhook.pk, get=ADMINISTRATOR)
    for name in ("change_webhook", "replace_webhook_secret", "delete_webhook"):
        yield from page(name, world.webhook.pk, **both)
    yield from page("resend_delivery", world.delivery.pk, post=ADMINISTRATOR)
