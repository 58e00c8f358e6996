"""Keeps the two django-q2 clusters running, and ends them with all that they started."""

import logging
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterable
from contextlib import suppress

import psutil
from django.conf import settings
from django.core.cache import cache

from companies.background import recover

logger = logging.getLogger(__name__)


class Cluster:
    def __init__(self, queue: str) -> None:
        self.queue = queue
        self.members: set[psutil.Process] = set()
        self.start()

    def start(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "baecha", "cluster"],
            env=os.environ | {"Q_CLUSTER_NAME": self.queue},
            stdin=subprocess.PIPE,  # It ends itself when this closes, so it cannot outlive us.
            start_new_session=True,
        )

    def tend(self) -> None:
        """Restarts the cluster if any of its processes was killed.

        django-q2 replaces a dead worker, but one killed while idle takes the queue's lock with
        it, and the rest then wait for ever. Workers are never recycled, so none ends by itself.
        """
        if self.process.poll() is None and all(map(is_alive, self.members)):
            with suppress(psutil.Error):
                for sentinel in psutil.Process(self.process.pid).children():
                    self.members |= {sentinel, *sentinel.children()}
            return
        logger.warning("A process of the %s queue has died. Restarting its cluster.", self.queue)
        self.end()
        self.start()

    def end(self) -> None:
        """At once: the sweep takes back whatever work was under way."""
        _kill_family(self.process, self.members)
        self.members = set()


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
    command = [sys.executable, "-P", "-m", "solvers.warm_up"]
    compiler = subprocess.Popen(command, start_new_session=True)
    while compiler.poll() is None:
        if stopping.wait(0.1):
            _kill_family(compiler)
    if compiler.returncode == 0:
        cache.set("compiled", stamp, timeout=None)


def _kill_family(process: "subprocess.Popen[bytes]", known: Iterable[psutil.Process] = ()) -> None:
    family = set(known)
    if process.poll() is None:  # Or else its id may be another's by now.
        with suppress(psutil.Error):
            family |= set(psutil.Process(process.pid).children(recursive=True))
        if hasattr(os, "killpg"):  # Also gets a worker that was forked after that list was made.
            with suppress(OSError):
                os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    for member in sorted(family, key=lambda member: member.pid):
        with suppress(psutil.Error):
            member.kill()
    process.communicate()


def is_alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.Error:
        return False
