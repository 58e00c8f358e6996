from typing import Any

import psutil
from django.core.management.base import BaseCommand
from django_q.cluster import Cluster

from runtime.families import kill_family, wait_for_parent_to_end


class Command(BaseCommand):
    help = "One django-q2 cluster that ends with its parent. `baecha worker` starts these."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        Cluster().start()
        wait_for_parent_to_end()
        kill_family(psutil.Process())
