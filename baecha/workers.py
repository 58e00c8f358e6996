"""Keeps the two django-q2 clusters running, and ends them with all that they started."""

import logging
import os
import sys
import threading
import time
from contextlib import suppress

import psutil
from django.conf import settings
from django.core.cache import cache

from companies.background import recover
from runtime.families import Family, is_alive

logger = logging.getLogger(__name__)


class Cluster:
    def __init__(self, queue: str) -> None:
        self.queue = queue
        self.start()

    def start(self) -> None:
        self.family = Family("baecha", "cluster", env=os.environ | {"Q_CLUSTER_NAME": self.queue})
        self.members = {self.family.head}

    def tend(self) -> None:
        """Restarts the cluster if any of its processes was killed.

        django-q2 replaces a dead worker, but one killed while idle takes the queue's lock with
        it, and the rest then wait for ever. Workers are never recycled, so none ends by itself.
        """
        if all(map(is_alive, self.members)):
            with suppress(psutil.Error):
                for sentinel in self.family.head.children():
                    self.members |= {sentinel, *sentinel.children()}
            return
        logger.warning("A process of the %s queue has died. Restarting its cluster.", self.queue)
        self.end()
        self.start()

    def end(self) -> None:
        """At once: the sweep takes back whatever work was under way."""
        self.family.end(self.members)


class Workers:
    def __enter__(self) -> "Workers":
        self.clusters = [Cluster(settings.Q_CLUSTER["name"]), Cluster(settings.LONG_QUEUE)]
        self.next_recovery = 0.0
        return self

    def __exit__(self, *exception: object) -> None:
        for cluster in self.clusters:
            cluster.end()

    def tend(self) -> None:
        for cluster in self.clusters:
            cluster.tend()
        # The schedule does this too, but only once a minute and only while its queue moves.
        if time.monotonic() > self.next_recovery:
            self.next_recovery = time.monotonic() + settings.STALE_AFTER_SECONDS / 4
            recover()


def compile_solvers(stopping: threading.Event) -> None:
    """Once after each install. Otherwise the first solves would spend their time limit on it."""
    sources = (settings.PACKAGE.parent / "solvers").rglob("*.py")
    stamp = sys.prefix, max(source.stat().st_mtime for source in sources)
    if cache.get("compiled") == stamp:
        return
    print("Preparing the solvers, once. Plans and large imports wait for that.", flush=True)
    compiler = Family("solvers.warm_up")
    while not (compiler.wait(0.1) or stopping.is_set()):
        pass
    if compiler.end() == 0:
        cache.set("compiled", stamp, timeout=None)
