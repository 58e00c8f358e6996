from unittest.mock import patch

from django.db import connection
from django.utils.module_loading import import_string
from django_q.models import OrmQ

from companies.leases import Lease


def work_off_queue():
    """Does every queued task here and now, as a worker would. Returns how many there were."""
    if not connection.in_atomic_block:
        return _work_off()
    # The heartbeat's own connection cannot see rows in a test's open transaction.
    with patch.object(Lease, "_beat_until"):
        return _work_off()


def _work_off():
    done = 0
    while queued := OrmQ.objects.order_by("pk").first():
        task = queued.task
        queued.delete()
        function = task["func"] if callable(task["func"]) else import_string(task["func"])
        function(*task["args"], **task["kwargs"])
        done += 1
    return done
