from django_q.conf import Conf
from django_q.models import OrmQ

from companies.accounts import ask_for_reset
from companies.invitations import invite
from companies.models import Role
from companies.notices import notify
from planning.sharing.events import announce
from planning.webhooks import deliveries, services
from planning.webhooks.models import Delivery
from sheets.text import Text


def test_short_tasks_go_to_the_short_queue_whichever_worker_asks(
    company, administrator, planner, settings, monkeypatch
):
    monkeypatch.setattr(Conf, "CLUSTER_NAME", settings.LONG_QUEUE)
    settings.MAIL_IS_SET_UP = settings.WEBHOOKS_MAY_BE_PRIVATE = True
    services.add_webhook(administrator, "http://127.0.0.1/never-sent", ["run.finished"])
    announce(company, "run.finished", {"id": 1})
    deliveries.queue_retries()
    services.resend(administrator, Delivery.objects.get())
    notify(administrator, [planner.user], Text("Approved"), "/")
    invite(administrator, "new@hill.example", Role.VIEWER)
    ask_for_reset(planner.user.email)
    assert list(OrmQ.objects.values_list("key", flat=True)) == [settings.Q_CLUSTER["name"]] * 6
