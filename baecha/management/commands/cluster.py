import os
import signal
from contextlib import suppress
from typing import Any

import psutil
from django.core.management.base import BaseCommand
from django_q.cluster import Cluster


class Command(BaseCommand):
    help = "One django-q2 cluster that ends with its parent. `baecha worker` starts these."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        Cluster().start()
        while os.read(0, 64):  # Until the parent's end of the pipe closes.
            pass
        for process in psutil.Process().children(recursive=True):
            with suppress(psutil.Error):
                process.kill()
        # The sentinel may have replaced a worker since that list was made.
        if hasattr(os, "killpg") and os.getpgrp() == os.getpid():
            os.killpg(os.getpid(), signal.SIGKILL)
        os._exit(0)
