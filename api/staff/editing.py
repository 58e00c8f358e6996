"""Moving jobs by hand."""

from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from api.conventions.bodies import Strict
from api.conventions.endpoint import operation
from api.conventions.finding import find
from api.staff.runs import STARTS_A_RUN
from api.staff.shapes import VerdictSerializer, VersionEndpoint, VersionSerializer, versions, words
from companies.models import Role
from planning.editing import Move, optimise_the_rest, pins_of, save_moves, try_moves
from planning.forms import EditState
from planning.models import Run, Version
from planning.pins import Pins
from planning.planners.interface import Verdict

tagged = extend_schema(tags=["versions"])


class MoveSerializer(Strict):
    job_id = serializers.CharField()
    vehicle = serializers.CharField(
        allow_blank=True,
        allow_null=True,
        help_text="Blank for a further vehicle, null to leave the job uncovered.",
    )


class MovesSerializer(Strict):
    moves = serializers.ListField(child=MoveSerializer(), max_length=EditState.MOST_MOVES)
    note = serializers.CharField(default="", allow_blank=True, max_length=200)
    pinned_jobs = words(required=False, help_text="By default the version's own.")
    pinned_vehicles = words(required=False, help_text="By default the version's own.")


class PinsSerializer(MovesSerializer):
    todays_data = serializers.BooleanField(default=True, help_text="Or else the version's own.")


def _pins(body: dict[str, Any], version: Version) -> Pins:
    own = pins_of(version)
    jobs, vehicles = body.get("pinned_jobs", own.jobs), body.get("pinned_vehicles", own.vehicles)
    return Pins(frozenset(jobs), frozenset(vehicles))


def _moves(body: dict[str, Any]) -> list[Move]:
    return [Move(**move) for move in body["moves"]]


@tagged
class Try(VersionEndpoint):
    @operation(
        "try_moves", Role.PLANNER, body=MovesSerializer, answer=VerdictSerializer, guarded=True
    )
    def post(self, request: Request, id: int) -> Verdict:
        """Check some moves, saving nothing."""
        return try_moves(find(versions(), id), _moves(self.body)).summary.verdict


@tagged
class Save(VersionEndpoint):
    @operation(
        "save_moves",
        Role.PLANNER,
        body=MovesSerializer,
        answer=VersionSerializer,
        status=201,
        location="version",
        is_slow=True,
        guarded=True,
    )
    def post(self, request: Request, id: int) -> Version:
        """Save some moves and pins as a new version. A job that is moved is pinned too."""
        body, version = self.body, find(versions(), id)
        return save_moves(self.actor, version, _moves(body), body["note"], _pins(body, version))


@tagged
class Optimise(VersionEndpoint):
    @operation("optimise_the_rest", Role.PLANNER, body=PinsSerializer, guarded=True, **STARTS_A_RUN)
    def post(self, request: Request, id: int) -> Run:
        """Start a run that keeps the moves and pins."""
        body, version = self.body, find(versions(), id)
        pins, options = _pins(body, version), {n: body[n] for n in ("note", "todays_data")}
        return optimise_the_rest(
            self.actor, version, _moves(body), pins.jobs, pins.vehicles, **options
        )


urlpatterns = [
    path("versions/<int:id>/moves/", Save.as_view(), name="moves"),
    path("versions/<int:id>/moves/try/", Try.as_view(), name="try-moves"),
    path("versions/<int:id>/optimise/", Optimise.as_view(), name="optimise"),
]
