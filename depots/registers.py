from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import QuerySet

from companies.actors import Actor
from companies.models import Company
from companies.navigation import Link, Section
from depots import tables
from depots.maps import map_data, points_of
from depots.models import Depot, Place, TravelTime
from registers.catalogue import add
from registers.finding import filtered_url
from registers.register import Register
from registers.removal import in_use
from sheets.tables import Row
from sheets.text import Text


class Places(Register[Place]):
    table = tables.PLACES
    model = Place
    fields = {"place_id": "code"}
    section = Section.NETWORK
    position = 10
    list_template = "depots/list_with_map.html"
    form_template = "depots/place_form.html"

    def check_row(self, row: Row) -> Iterator[tuple[str, Text]]:
        if (row["lat"] is None) != (row["lon"] is None):
            blank = "lat" if row["lat"] is None else "lon"
            yield blank, Text("Give both latitude and longitude, or neither.")

    def list_context(self, actor: Actor, records: QuerySet[Place]) -> dict[str, Any]:
        return {
            "map": map_data(points_of(records)),
            "map_links": self.url(actor.company) if actor.has(self.role) else "",
            "unplaced": records.filter(lat=None).count(),
        }

    def form_context(self, actor: Actor, record: Place | None) -> dict[str, Any]:
        others = self.records(actor.company).exclude(pk__in=[record.pk] if record else [])
        return {"map": map_data(points_of(others))}


class Depots(Register[Depot]):
    table = tables.DEPOTS
    model = Depot
    fields = {"place_id": "place"}
    section = Section.FLEET
    position = 30
    list_template = "depots/list_with_map.html"

    def before_delete(self, actor: Actor, records: Sequence[Depot]) -> None:
        for depot in records:
            if buses := depot.place.vehicles.filter(kind="bus"):
                raise in_use([depot], buses)

    def list_context(self, actor: Actor, records: QuerySet[Depot]) -> dict[str, Any]:
        return {"map": map_data(points_of(Place.objects.filter(depot__in=records)))}

    def row_links(self, company: Company, pk: int, row: Row) -> list[Link]:
        return [Link(Text("Buses"), filtered_url(company, "buses", depot=row["place_id"]))]


class TravelTimes(Register[TravelTime]):
    table = tables.TRAVEL_TIMES
    model = TravelTime
    section = Section.NETWORK
    position = 20
    filters = ("from_place", "to_place")


PLACES = add(Places())
DEPOTS = add(Depots())
TRAVEL_TIMES = add(TravelTimes())
