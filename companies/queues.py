"""Putting a task in one of the two queues.

Left to itself, django-q2 picks the queue of the worker that is asking. Mail about a solve would
then wait behind the next solve.
"""

from collections.abc import Callable

from django.conf import settings
from django_q.tasks import async_task


def queue_short(task: Callable[..., object], *arguments: object) -> None:
    async_task(task, *arguments, cluster=settings.Q_CLUSTER["name"])


def queue_long(task: Callable[..., object], *arguments: object) -> None:
    async_task(task, *arguments, cluster=settings.LONG_QUEUE)
