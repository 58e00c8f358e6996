from datetime import timedelta
from unittest.mock import patch
from uuid import uuid4

import pytest
from django.utils import timezone
from django_q.models import OrmQ

from companies import background
from companies.actors import Refusal
from companies.middleware import working_for
from planning.models import Run, Version
from planning.runs import keep_best_so_far, start_run
from tests.plans import finish_runs, solve_here, uploaded
from tests.queue import work_off_queue


@pytest.fixture
def run(planner):
    return start_run(planner, uploaded(planner))


def fresh(run):
    return Run.objects.get(pk=run.pk)


def abandon(run, **fields):
    long_ago = timezone.now() - timedelta(hours=1)
    Run.objects.filter(pk=run.pk).update(status="running", heartbeat_at=long_ago, **fields)
    OrmQ.objects.all().delete()


def test_a_run_solves_in_a_process_of_its_own(run):
    work_off_queue()
    version = fresh(run).version
    assert (version.figures["buses"], version.quality, version.number) == (2, "optimal", 1)


def test_a_task_delivered_twice_gives_one_version(run):
    finish_runs()
    background.perform("planning.Run", run.pk)
    assert Version.objects.count() == 1
    assert fresh(run).attempts == 1


def test_a_worker_that_lost_its_lease_saves_nothing(run):
    def outlive_the_lease(*arguments):
        abandon(run, token=uuid4())
        return solve_here(*arguments)

    with patch("planning.runs.solve_apart", outlive_the_lease):
        work_off_queue()
    assert not Version.objects.exists()


def test_the_sweep_brings_back_a_dead_workers_run(run):
    abandon(run, attempts=1)
    background.sweep()
    finish_runs()
    assert (fresh(run).status, fresh(run).attempts) == ("done", 2)


def test_the_sweep_queues_again_what_the_queue_lost(run):
    OrmQ.objects.all().delete()
    Run.objects.update(queued_at=timezone.now() - timedelta(hours=1))
    background.sweep()
    finish_runs()
    assert fresh(run).status == "done"


def test_a_run_that_keeps_killing_its_worker_fails_and_can_be_retried(run, planner, signed_in):
    abandon(run, attempts=background.MOST_ATTEMPTS)
    background.sweep()
    client = signed_in(planner)
    assert "Try again" in client.get(run.get_absolute_url()).text
    client.post(planner.company.url("retry_run", run.pk))
    finish_runs()
    assert fresh(run).status == "done"


def test_storage_that_refuses_gives_a_plain_failure(run):
    with patch("planning.runs.store", side_effect=OSError(28, "No space left on device")):
        finish_runs()
    assert "disk is full" in str(fresh(run).faults[0])
    assert not Version.objects.exists()


def test_a_solver_over_its_memory_is_stopped(run, settings):
    settings.SOLVER_MEMORY_MB = 1
    work_off_queue()
    assert "more than its 1 MB" in str(fresh(run).faults[0])


def test_a_waiting_run_is_cancelled_at_once(run, planner):
    background.cancel(planner, run)
    finish_runs()
    assert (fresh(run).status, fresh(run).attempts) == ("cancelled", 0)


def test_a_cancelled_run_offers_its_best_plan_once(run, planner):
    def cancelled_midway(kind, inputs, seconds, lease):
        lease.cancelled.set()
        return solve_here(kind, inputs, seconds, lease)

    with patch("planning.runs.solve_apart", cancelled_midway):
        work_off_queue()
    assert (fresh(run).status, Version.objects.count()) == ("cancelled", 0)
    assert keep_best_so_far(planner, run).figures["buses"] == 2
    with pytest.raises(Refusal):
        keep_best_so_far(planner, run)


def test_companies_take_turns(planner, outsider):
    source = uploaded(planner)
    for _ in range(3):
        start_run(planner, source)
    with working_for(outsider.company):
        start_run(outsider, uploaded(outsider))
    finish_runs()
    order = Version._base_manager.order_by("pk").values_list("company__slug", flat=True)
    assert list(order) == ["hill", "vale", "hill", "hill"]


def test_health_is_the_age_of_the_oldest_waiting_run(run, client):
    assert client.get("/healthz").json()["status"] == "ok"
    Run.objects.update(created_at=timezone.now() - timedelta(hours=1))
    answer = client.get("/healthz")
    assert (answer.status_code, answer.json()["status"]) == (503, "stalled")
