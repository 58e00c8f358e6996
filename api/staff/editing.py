"""Moving jobs by hand."""

from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from api.conventions.bodies import Strict
from api.conventions.endpoint import Endpoint, operation
from api.conventions.finding import find
from api.staff.runs import STARTS_A_RUN
from api.staff.shapes import VerdictSerializer, VersionSerializer, versions, words
from companies.models import Role
from planning.editing import Move, optimise_the_rest, save_moves, try_moves
from planning.forms import EditState
from planning.models import Run, Version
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


class PinsSerializer(MovesSerializer):
    pinned_jobs = words(required=False)
    pinned_vehicles = words(required=False)


def _moves(body: dict[str, Any]) -> list[Move]:
    return [Move(**move) for move in body["moves"]]


@tagged
class Try(Endpoint):
    @operation("try_moves", Role.PLANNER, body=MovesSerializer, answer=VerdictSerializer)
    def post(self, request: Request, id: int) -> Verdict:
        """Check some moves, saving nothing."""
        return try_moves(find(versions(), id), _moves(self.body)).summary.verdict


@tagged
class Save(Endpoint):
    @operation(
        "save_moves",
        Role.PLANNER,
        body=MovesSerializer,
        answer=VersionSerializer,
        status=201,
        location="version",
        is_slow=True,
    )
    def post(self, request: Request, id: int) -> Version:
        """Save some moves as a new version."""
        return save_moves(self.actor, find(versions(), id), _moves(self.body), self.body["note"])


@tagged
class Optimise(Endpoint):
    @operation("optimise_the_rest", Role.PLANNER, body=PinsSerializer, **STARTS_A_RUN)
    def post(self, request: Request, id: int) -> Run:
        """Start a run that keeps the moves and pins."""
        body, version = self.body, find(versions(), id)
        jobs, vehicles = (frozenset(body.get(n, ())) for n in ("pinned_jobs", "pinned_vehicles"))
        return optimise_the_rest(self.actor, version, _moves(body), jobs, vehicles, body["note"])


urlpatterns = [
    path("versions/<int:id>/moves/", Save.as_view(), name="moves"),
    path("versions/<int:id>/moves/try/", Try.as_view(), name="try-moves"),
    path("versions/<int:id>/optimise/", Optimise.as_view(), name="optimise"),
]
