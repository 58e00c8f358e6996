"""Schemathesis against a local server. BAECHA_FUZZ_EXAMPLES=50 makes a long run of everything."""

import os
import random
from collections import Counter
from itertools import pairwise

import requests
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_headers_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from companies.middleware import working_for
from companies.partners.models import Partner
from planning.planners.charter.models import CharterRequest
from planning.planners.shuttle.models import School
from registers.catalogue import REGISTERS
from tests.access.world import World
from tests.api.calling import ROOT, staff

LONG_RUN = int(os.environ.get("BAECHA_FUZZ_EXAMPLES", 0))
# All registers share their code, and these have every kind of column between them.
FEW_REGISTERS = ("places", "absences", "calendars", "trips")
CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_headers_conformance,
    response_schema_conformance,
]


def cases_of(operation, examples):
    cases = []
    takes_input = bool(operation.body) or len(operation.query) > 2
    for mode in GenerationMode if takes_input else [GenerationMode.POSITIVE]:

        @settings(
            max_examples=examples if takes_input else examples // 2,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        @given(operation.as_strategy(generation_mode=mode))
        def collect(case):
            cases.append(case)

        collect()
    return cases


class Hints:
    """Random ids would end every request at 404, so most are swapped for real ones."""

    def __init__(self, world):
        self.world, self.chance = world, random.Random(0)
        places = ("place_id", "from_place", "to_place", "depot")
        self.values = dict.fromkeys(places, "A") | {"vehicle_id": world.bus, "job_id": "t1"}
        self.values |= {"upload": world.version.upload_id, "table": "places", "school": "B"}
        self.values |= {"bus_id": world.bus}
        self.ids = {
            "approved-plans": world.version.pk,
            "versions": world.submitted.pk,
            "runs": world.version.run_id,
            "imports": world.file_import.pk,
            "tap-batches": world.tap_batch.pk,
            "charter-requests": world.charter.pk,
            "schools": world.school.pk,
            "maintenance-requests": world.maintenance_request.pk,
        }
        with working_for(world.company):
            for name, register in REGISTERS.items():
                self.ids[name] = getattr(register.records(world.company).first(), "pk", 0)

    def apply(self, case):
        if self.chance.random() < 0.15:
            return
        parts = case.path.removeprefix(ROOT).split("/")
        names = {"files": "assignments.csv", "tables": "assignments", "scenarios": "paper"}
        names |= {"exports": "places.xlsx", "kinds": "blocks", "compare": self.world.version.pk}
        for before, part in pairwise(parts):
            if part.startswith("{"):
                case.path_parameters[part[1:-1]] = (self.ids | names).get(before, 1)
        for name in ("If-Match", "If-None-Match", "Idempotency-Key"):
            case.headers.pop(name, None)
        case.query.pop("cursor", None)
        self._fill(case.body)

    def _fill(self, body):
        if isinstance(body, dict):
            body.update({name: self.values[name] for name in body.keys() & self.values.keys()})
        for inner in (
            body.values() if isinstance(body, dict) else body if isinstance(body, list) else ()
        ):
            self._fill(inner)


def test_no_request_finds_a_server_error_or_an_answer_off_the_schema(
    live_server, settings, tmp_path
):
    settings.MEDIA_ROOT, settings.API_REQUESTS_PER_MINUTE = tmp_path, 10**6
    world = World("fuzzed")
    CharterRequest._base_manager.update(partner=world.partner)
    School._base_manager.update(partner=world.partner)
    Partner._base_manager.update(granted_kinds=["blocks"])
    hints, token = Hints(world), staff(world.administrator).secret
    key = world.visitors["partner"].client.defaults["HTTP_AUTHORIZATION"].removeprefix("Bearer ")
    session = requests.Session()
    session.trust_env = False  # Never by way of a proxy.
    schema = schemathesis.openapi.from_dict(session.get(f"{live_server.url}{ROOT}schema/").json())
    schema.config.generation.update(with_security_parameters=False)

    operations = [found.ok() for found in schema.get_all_operations()]
    statuses, failures = Counter(), []
    for operation in sorted(operations, key=lambda each: each.method == "delete"):
        register = operation.tags[0].partition("data: ")[2]
        is_one_more_register = register and register not in FEW_REGISTERS
        if is_one_more_register and not LONG_RUN:
            continue
        cases = cases_of(operation, 4 if is_one_more_register else LONG_RUN or 4)
        for_partners = "Partners:" in operation.definition.raw["description"]
        for number, case in enumerate(cases):
            hints.apply(case)
            secret = key if for_partners and number % 2 else token
            headers = {"Authorization": f"Bearer {secret}"}
            answer = case.call(
                live_server.url, session, headers, allow_redirects=False, timeout=300
            )
            statuses[answer.status_code] += 1
            try:
                case.validate_response(answer, checks=CHECKS)
            except FailureGroup as found:
                failures.append(f"{operation.label}: {found.message}")

    print(dict(sorted(statuses.items())))
    assert not failures, "\n\n".join(failures[:10])
    succeeded = sum(count for status, count in statuses.items() if status < 300)
    assert succeeded > statuses.total() / 5, "Too few requests got past the checks on input."
