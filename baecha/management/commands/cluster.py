import os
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
        os._exit(0)
