"""From a key to a scheduled charter on a live server: by the guide, and by a generated client."""

import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from datetime import datetime, timedelta, timezone
from importlib import import_module
from pathlib import Path

import httpx
import pytest

from tests.api.calling import ROOT
from tests.planning.planners.charter.samples import MONDAY, set_up
from tests.plans import finish_runs

GUIDE = Path(__file__).resolve().parents[2] / "docs" / "api.md"
PATIENCE_SECONDS = 600


@pytest.fixture(autouse=True)
def ground(live_server, planner):
    set_up(planner)


def test_the_guides_own_commands_book_and_schedule_a_charter(
    live_server, tours, as_planner, as_approver, tmp_path
):
    if not all(map(shutil.which, ["bash", "curl", "jq"])):
        pytest.skip("bash, curl or jq is not installed")
    blocks = re.findall(r"```sh\n(.*?)```", GUIDE.read_text(encoding="utf-8"), re.DOTALL)
    blocks.insert(2, blocks[1])  # The booking is sent again, as the guide says that it may be.
    given = {
        "PATH": os.environ["PATH"],
        "API": f"{live_server.url}{ROOT}".rstrip("/"),
        "DAY": str(MONDAY),
        "KEY": tours.secret,
        "PLANNER": as_planner.secret,
        "APPROVER": as_approver.secret,
    }
    script = ["bash", "-euo", "pipefail", "-c", "\n".join(blocks)]
    with subprocess.Popen(script, cwd=tmp_path, env=given) as shell:
        try:
            for _ in range(5 * PATIENCE_SECONDS):
                finish_runs()
                with suppress(subprocess.TimeoutExpired):
                    shell.wait(0.2)
                    break
        finally:
            shell.kill()
    assert shell.returncode == 0

    charter = json.loads((tmp_path / "request.json").read_text())
    assert (charter["status"], charter["passengers"]) == ("scheduled", 38)
    assert [(ride["from_place"], ride["bus_type"]) for ride in charter["schedule"]] == [
        ("A", "coach"),
        ("C", "coach"),
    ]
    assert len(tours.rows("charter-requests/")) == 1
    events = json.loads((tmp_path / "changes.json").read_text())["results"]
    assert events[-1]["data"]["status"] == "scheduled"
    assert (tmp_path / "legs.csv").read_text(encoding="utf-8").count(charter["code"]) == 2


@pytest.fixture
def generated(live_server, tmp_path, monkeypatch):
    """Imports a module of a client that is made from what the server publishes."""
    with httpx.Client(trust_env=False, timeout=PATIENCE_SECONDS) as http:
        (tmp_path / "schema.json").write_bytes(http.get(f"{live_server.url}{ROOT}schema/").content)
    (tmp_path / "config.json").write_text('{"post_hooks": []}')
    options = "--path schema.json --config config.json --meta none --output-path generated_client"
    command = [sys.executable, "-m", "openapi_python_client", "generate", *options.split()]
    made = subprocess.run(
        [*command, "--fail-on-warning"], cwd=tmp_path, capture_output=True, text=True
    )
    assert made.returncode == 0, made.stdout + made.stderr
    monkeypatch.syspath_prepend(tmp_path)
    return lambda name: import_module(f"generated_client.{name}")


def test_a_generated_client_does_the_same(live_server, generated, tours, as_planner, as_approver):
    models = generated("models")

    def call(caller, name, *address, **options):
        client = generated("client").AuthenticatedClient(
            live_server.url, caller.secret, timeout=None, httpx_args={"trust_env": False}
        )
        with client:
            answer = generated(f"api.{name}").sync_detailed(*address, client=client, **options)
        call.headers = answer.headers
        return answer.parsed

    harbour, castle = (
        call(tours, "places.find_places", q=name).results[0].place_id
        for name in ("harbour", "castle")
    )
    leaves = datetime(*MONDAY.timetuple()[:3], 9, tzinfo=timezone(timedelta(hours=9)))
    leg = models.LegRequest(harbour, leaves, castle, leaves + timedelta(hours=1))
    asking = {
        "body": models.NewCharterRequest(passengers=30, legs=[leg]),
        "idempotency_key": "1042",
    }
    pk = call(tours, "charter_requests.request_charter", **asking).id
    assert call(tours, "charter_requests.request_charter", **asking).id == pk
    change = {
        "body": models.PatchedCharterTermsRequest(passengers=38),
        "if_match": call.headers["ETag"],
    }
    assert call(tours, "charter_requests.change_charter", pk, **change).passengers == 38
    assert call(tours, "charter_requests.change_charter", pk, **change).code == "changed_meanwhile"

    call(as_planner, "charter_dispatch.accept_charter", pk, body=models.TakingRequest())
    day = models.NewRunRequest.from_dict({"kind": "charter", "work": {"date": str(MONDAY)}})
    run = call(as_planner, "runs.start_run", body=day).id
    finish_runs()
    version = call(as_planner, "runs.get_run", run).version
    call(as_planner, "review.submit_version", version)
    call(as_approver, "review.approve_version", version, body=models.AcceptanceRequest())

    charter = call(tours, "charter_requests.get_charter", pk)
    [ride] = charter.schedule
    assert (charter.status, ride.departure, ride.bus_type) == ("scheduled", leaves, "coach")
    assert call(tours, "changes.list_changes").results[-1].data["status"] == "scheduled"
    legs = call(tours, "approved_plans.download_approved_plan", ride.approved_plan, "legs.csv")
    assert charter.code.encode() in legs.payload.read()
