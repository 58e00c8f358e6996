"""Who is calling, and what has changed since they last looked."""

from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers

from api.conventions.endpoint import Endpoint, operation
from api.conventions.paging import CursorField, PageQuery, cursor_at
from api.staff.shapes import words
from companies.models import Role
from companies.partners.models import Scope
from planning.sharing.events import SCOPE_TO_READ, events_for
from planning.sharing.models import Event


class CallerSerializer(serializers.Serializer[Any]):
    company = serializers.CharField()
    time_zone = serializers.CharField()
    name = serializers.CharField(help_text="The partner's name, or the person's address.")
    role = serializers.CharField(allow_null=True, help_text="Null for a partner.")
    scopes = words()
    granted_kinds = words()
    expires_at = serializers.DateTimeField()


class EventSerializer(serializers.Serializer[Any]):
    id = serializers.CharField(help_text="A webhook's `webhook-id` too.")
    type = serializers.ChoiceField(Event.Type.values)
    timestamp = serializers.DateTimeField()
    data = serializers.DictField(  # type: ignore[assignment]
        help_text="A plan: `id`, `kind`, `scope`, and the `days` on which it is now in force. "
        "A request: `id`, `code`, `reference`, `status`, `previous_status`, `reason`. "
        "A run: `id`, `kind`, `status`, `version`."
    )


class ChangesQuery(PageQuery):
    cursor = CursorField(required=False, help_text="The `cursor` of your last look.")
    type = serializers.ChoiceField(Event.Type.values, required=False)


class ChangesSerializer(serializers.Serializer[Any]):
    results = EventSerializer(many=True)
    cursor = serializers.CharField(help_text="Keep it for your next look.")
    has_more = serializers.BooleanField()


@extend_schema(tags=["your key"])
class Caller(Endpoint):
    @operation("get_caller", Role.VIEWER, *Scope.values, answer=CallerSerializer)
    def get(self, request: Any) -> Any:
        """See whose key this is, and what it may do."""
        actor, key = self.actor, request.auth
        return {
            "company": actor.company.name,
            "time_zone": actor.company.time_zone,
            "name": actor.name,
            "role": actor.role and actor.role.name.lower(),
            "scopes": key.scopes,
            "granted_kinds": key.partner.granted_kinds if key.partner else [],
            "expires_at": key.expires_at,
        }


@extend_schema(tags=["changes"])
class Changes(Endpoint):
    @operation(
        "list_changes",
        Role.VIEWER,
        *sorted({scope.value for scope in SCOPE_TO_READ.values()}),
        query=ChangesQuery,
        answer=ChangesSerializer,
    )
    def get(self, request: Any) -> Any:
        """List what has changed since your last look, oldest first."""
        seen, limit = self.query.pop("cursor", 0), self.query.pop("limit")
        events = events_for(request.auth.partner, request.auth.scopes)
        found = list(events.filter(pk__gt=seen, **self.query).order_by("pk")[: limit + 1])
        shown = found[:limit]
        return {
            "results": [event.payload() for event in shown],
            "cursor": cursor_at(shown[-1].pk if shown else seen),
            "has_more": len(found) > limit,
        }


urlpatterns = [
    path("me/", Caller.as_view(), name="me"),
    path("changes/", Changes.as_view(), name="changes"),
]
