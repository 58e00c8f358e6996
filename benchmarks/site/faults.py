"""The drill's faults, and the audit of what they left behind."""

import math
import random
import threading
import time
from collections import Counter
from contextlib import suppress
from datetime import date
from typing import NamedTuple

import psutil
from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django_q.tasks import async_task

from benchmarks.site.install import Install, Machine, is_solver, kill_all, wait_for
from benchmarks.site.people import Browser, found_company, timetable
from companies import background
from companies.middleware import working_for
from depots.models import Place
from planning.contents import contents_of
from planning.models import Run, Version
from planning.sources import accept_upload
from registers.imports.services import start_import
from registers.models import Import

DAY = date(2099, 1, 5)
LARGE_IMPORT, SMALL_IMPORT = 9000, 4000  # Rows: the first goes to a worker, the second does not.
RUNS_REFUSED = 2  # Storage fails every run in the queue, so it is given only a few.
HARD = {"max_duty_minutes": 420}  # With this the solver uses all the time that it is given.


class Solving(NamedTuple):
    solver: psutil.Process
    worker: psutil.Process
    machine: Machine


class Drill:
    def __init__(self, install: Install, seed: int) -> None:
        self.install, self.draw = install, random.Random(seed)
        copies = 2 if install.postgres else 1
        self.webs = [install.start_web() for _ in range(copies)]
        self.workers = [install.start_workers() for _ in range(copies)]
        self.actor = found_company("drill")
        self.company, self.browser = self.actor.company, Browser(self.actor)
        with working_for(self.company):
            self.easy, self.hard = (
                accept_upload(self.actor, "blocks", timetable(trips), DAY) for trips in (40, 900)
            )
        self.accepted: list[int] = []
        self.imports: dict[int, tuple[str, int]] = {}
        self.struck: Counter[str] = Counter()
        self.refused = 0
        self.cancel_seconds: list[float] = []
        self.wait_for_webs()

    def run(self, jobs: int, rounds: int) -> None:
        faults = [
            self.kill_solver,
            self.kill_busy_worker,
            self.kill_importing_worker,
            self.kill_idle_worker,
            self.kill_cluster,
            self.kill_web_server,
            self.restart_database,
            self.deliver_twice,
            self.refuse_writes,
            self.cancel_solve,
        ]
        share = max(1, math.ceil((jobs / rounds - RUNS_REFUSED) / (len(faults) - 1)))
        with working_for(self.company):
            for fault in faults * rounds:
                fault(RUNS_REFUSED if fault == self.refuse_writes else share)
                self.struck[fault.__name__.replace("_", " ")] += 1
            self.drain()

    # Each fault strikes while `jobs` runs are on their way.

    def kill_solver(self, jobs: int) -> None:
        kill_all([self.solver_among(jobs).solver])

    def kill_busy_worker(self, jobs: int) -> None:
        kill_all([self.solver_among(jobs).worker])

    def kill_importing_worker(self, jobs: int) -> None:
        self.drain()
        work = self.start_import(LARGE_IMPORT, at_once=True)
        wait_for(Import.objects.filter(pk=work.pk).exclude(status="waiting").exists, "the import")
        time.sleep(self.draw.uniform(0, 0.6))
        kill_all(self.long_queue_workers())
        self.start_runs(jobs)

    def kill_idle_worker(self, jobs: int) -> None:
        self.drain()
        kill_all(wait_for(self.long_queue_workers, "workers"))
        self.start_runs(jobs)

    def kill_cluster(self, jobs: int) -> None:
        machine = self.solver_among(jobs).machine
        machine.kill()
        machine.start()  # As its service manager would.

    def kill_web_server(self, jobs: int) -> None:
        work = self.start_import(SMALL_IMPORT, at_once=False)
        machine, port = self.draw.choice(self.webs)
        confirming = threading.Thread(
            target=self.browser.ask, args=[port, work.get_absolute_url(), {"confirm": "1"}]
        )
        confirming.start()
        time.sleep(self.draw.uniform(0.05, 0.3))
        machine.kill()
        confirming.join()
        machine.start()
        self.wait_for_webs()
        self.start_runs(jobs)

    def restart_database(self, jobs: int) -> None:
        self.solver_among(jobs)
        if postgres := self.install.postgres:
            connection.close()
            postgres.stop()
            time.sleep(2)
            postgres.start()
            self.wait_for_webs()
        else:  # SQLite has no server. The nearest thing is a writer that holds it too long.
            with transaction.atomic():
                time.sleep(settings.STALE_AFTER_SECONDS + 1)

    def deliver_twice(self, jobs: int) -> None:
        for pk in self.start_runs(jobs) * 2:
            async_task(background.perform, "planning.Run", pk, cluster=settings.LONG_QUEUE)

    def refuse_writes(self, jobs: int) -> None:
        self.drain()  # Or else this would fail the runs that earlier faults should be judged by.
        self.solver_among(jobs)
        # A file in the folder's place stops root too, which permissions would not.
        folder = settings.MEDIA_ROOT / "companies" / str(self.company.pk) / "plans"
        aside = folder.rename(folder.with_name("aside"))
        folder.touch()
        self.drain()
        folder.unlink()
        aside.rename(folder)
        self.refused += Run.objects.filter(pk__in=self.accepted[-jobs:], status="failed").count()

    def cancel_solve(self, jobs: int) -> None:
        self.drain()
        run = Run.objects.filter(pk=self.start_run(self.hard.pk, time_limit=120, **HARD))
        wait_for(lambda: run.get().progress.get("figures"), "a first plan")
        asked = time.monotonic()
        self.browser.ask(self.port(), self.company.url("cancel_run", run.get().pk), {})
        wait_for(run.exclude(status="running").exists, "the cancel")
        self.cancel_seconds.append(time.monotonic() - asked)
        self.start_runs(jobs)

    def audit(self) -> tuple[dict[str, object], list[str]]:
        """Counts for the docs, and the promises that were broken. It stops the install."""
        with working_for(self.company):
            runs = Run.objects.filter(pk__in=self.accepted)
            first_ends = Counter(runs.values_list("status", flat=True))
            again = runs.filter(attempts__gt=1).count()
            broken = [fault for run in runs if (fault := self.judge_run(run))]
            broken += [f"run {pk} is gone" for pk in set(self.accepted) - {run.pk for run in runs}]
            for pk in runs.filter(status="failed").values_list("pk", flat=True):
                self.browser.ask(self.port(), self.company.url("retry_run", pk), {})
            self.drain()
            broken += [f"run {run.pk} failed again" for run in runs.filter(status="failed")]
            broken += [fault for pk in self.imports if (fault := self.judge_import(pk))]
            stored = Import.objects.filter(is_stored=True).count()
        solvers = list(filter(is_solver, self.install.processes()))
        broken += [f"solver {solver.pid} is still running" for solver in solvers]
        others = [each for each in self.install.stop() if each not in solvers]
        broken += [f"process {each.pid} outlived its machine" for each in others]
        if self.refused < self.struck["refuse writes"]:
            broken.append("storage refused a write, and no run failed")
        counts = {
            "faults": sum(self.struck.values()),
            "runs accepted": len(self.accepted),
            "ended in one version": first_ends["done"],
            "of all runs, taken back from a dead worker": again,
            "failed plainly, then solved on retry": first_ends["failed"],
            "of those, because storage refused a write": self.refused,
            "cancelled, with the best plan offered": first_ends["cancelled"],
            "slowest cancel": f"{max(self.cancel_seconds):.1f} s",
            "imports applied whole": stored,
            "imports not applied at all": len(self.imports) - stored,
            "solvers left running": len(solvers),
            "worker and web processes left behind": len(others),
            "promises broken": len(broken),
        }
        return counts, broken

    def judge_run(self, run: Run) -> str:
        versions = Version.objects.filter(run=run)
        if len(versions) != (run.status == "done"):
            return f"run {run.pk} is {run.status} with {len(versions)} versions"
        if versions and not contents_of(versions[0]).duties:
            return f"the version of run {run.pk} is empty"
        if run.status == "cancelled" and not run.best_so_far:
            return f"run {run.pk} was cancelled and offers no plan"
        page = self.browser.ask(self.port(), run.get_absolute_url()).body
        if run.status == "failed" and not (run.faults and b"Try again" in page):
            return f"run {run.pk} failed without a reason and a retry button"
        return ""

    def judge_import(self, pk: int) -> str:
        prefix, rows = self.imports[pk]
        found = Place.objects.filter(code__startswith=prefix).count()
        expected = rows if Import.objects.get(pk=pk).is_stored else 0
        return f"import {pk} left {found} rows, not {expected}" if found != expected else ""

    # Ordinary use.

    def port(self) -> int:
        return self.draw.choice(self.webs)[1]

    def wait_for_webs(self) -> None:
        ports = [port for _, port in self.webs]
        home = self.company.get_absolute_url()
        wait_for(lambda: all(self.browser.ask(p, home).status == 200 for p in ports), "the site")

    def start_run(self, upload: int, time_limit: int = 5, **chosen: object) -> int:
        address = f"{self.company.url('new_plan_settings', 'blocks')}?upload={upload}"
        answer = self.browser.ask(self.port(), address, {"time_limit": time_limit, **chosen})
        if answer.status != 302:
            raise RuntimeError(f"Starting a run was answered with {answer.status}.")
        self.accepted.append(int(answer.location.split("/")[-2]))
        return self.accepted[-1]

    def start_runs(self, count: int) -> list[int]:
        return [self.start_run(self.easy.pk) for _ in range(count)]

    def start_import(self, rows: int, at_once: bool) -> Import:
        prefix = f"import-{len(self.imports)}-"
        lines = ["place_id,name", *(f"{prefix}{row},{'Stop ' * 9}{row}" for row in range(rows))]
        file = SimpleUploadedFile("places.csv", "\n".join(lines).encode())
        work = start_import(self.actor, file, at_once=at_once)
        self.imports[work.pk] = prefix, rows
        return work

    def solver_among(self, jobs: int) -> Solving:
        """Queues a slow run among quick ones, and finds a solver that is at work."""
        self.start_runs(jobs - 1)
        self.start_run(self.hard.pk, time_limit=3, **HARD)

        def at_work() -> Solving | None:
            for machine in self.workers:
                for solver in filter(is_solver, family := machine.family()):
                    with suppress(psutil.Error):  # It may end at any moment.
                        # An orphan's parent is no process of ours, and must not be killed.
                        if (worker := solver.parent()) and worker in family:
                            return Solving(solver, worker, machine)
            return None

        return wait_for(at_work, "a solver")

    def long_queue_workers(self) -> list[psutil.Process]:
        """django-q2 starts its workers first, so they are the sentinel's oldest children."""
        found = []
        for machine in self.workers:
            with suppress(psutil.Error):
                for cluster in psutil.Process(machine.process.pid).children():
                    if cluster.environ().get("Q_CLUSTER_NAME") == settings.LONG_QUEUE:
                        family = [w for sentinel in cluster.children() for w in sentinel.children()]
                        found += sorted(family, key=lambda process: process.pid)[:2]
        return found

    def drain(self) -> None:
        """Nobody lends a hand: the queue must move again by itself."""

        def empty() -> bool:
            state = background.queue_state()
            time.sleep(0.2)
            return not (state.waiting or state.running or state.oldest_wait_seconds)

        wait_for(empty, "the queue to empty", 600)
