"""Pages with planted faults, each of which the walk must report."""

from dataclasses import replace

import pytest
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path

import baecha.urls
from companies.access import needs
from companies.middleware import working_for
from companies.models import Role
from depots.models import Place
from tests.access.table import VIEWER, Line, page
from tests.access.walking import Walk, trespasses, uncovered_routes
from tests.access.world import Visitor

pytestmark = pytest.mark.urls(__name__)


@needs(Role.VIEWER)
def careless(request, pk):
    place = get_object_or_404(Place._base_manager, pk=pk)
    if request.method == "POST":
        Place.objects.update(name="changed")
        request.actor.require(Role.PLANNER)
    return HttpResponse(place.code)


urlpatterns = [
    path("c/<slug:company>/careless/<int:pk>/", careless, name="careless"),
    *baecha.urls.urlpatterns,
]


def test_a_route_is_covered_only_once_everyone_has_asked_it(company):
    route = "c/<slug:company>/careless/<int:pk>/"
    assert route in uncovered_routes([], company)
    assert route in uncovered_routes([Line("careless", (1,), "GET", {"viewer": 200})], company)
    assert route not in uncovered_routes(page("careless", 1, get=VIEWER), company)


def test_a_leak_and_a_write_before_the_check_are_reported(signed_in, viewer, outsider):
    def line_of(actor):
        with working_for(actor.company):
            place = Place.objects.create(company=actor.company, code=actor.company.slug)
        return Line("careless", (place.pk,), "POST", {"viewer": 403}, trespasser="viewer")

    walk = Walk(viewer, outsider, {"viewer": Visitor(signed_in(viewer), viewer.company)})
    ours, theirs = line_of(viewer), line_of(outsider)
    walk.follow(ours)
    [trespass] = trespasses(ours, theirs)
    walk.follow(replace(trespass, method="GET"))
    assert [problem.partition(": ")[2][:30].strip() for problem in walk.wrong] == [
        'refused, yet it ran UPDATE "de',
        "200 where (404,) was due",
        "it loaded a row of another com",
        "it showed a name of another co",
    ]
