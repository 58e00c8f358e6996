"""The places that a request or a school's demand may name."""

from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from api.conventions.endpoint import Endpoint, operation
from api.conventions.paging import PageQuery, page_of, paged
from companies.models import Role
from companies.partners.models import Scope
from depots.registers import PLACES
from registers.finding import SEARCH, found

READERS = (Role.VIEWER, Scope.READ_PLACES.value)


class PlaceSerializer(serializers.Serializer[Any]):
    place_id = serializers.CharField(source="code")
    name = serializers.CharField()
    lat = serializers.FloatField(allow_null=True)
    lon = serializers.FloatField(allow_null=True)


class PlaceQuery(PageQuery):
    q = serializers.CharField(required=False, help_text="Words to find in the id or the name.")


@extend_schema(tags=["places"])
class Places(Endpoint):
    @operation("find_places", *READERS, query=PlaceQuery, answer=page_of(PlaceSerializer))
    def get(self, request: Request) -> Any:
        """List the places that the company drives to. Only its staff can add one."""
        places = found(self.actor.company, PLACES, {SEARCH: self.query.pop("q", "")})
        return paged(request, self.query, places, newest_first=False)


urlpatterns = [path("places/", Places.as_view(), name="places")]
