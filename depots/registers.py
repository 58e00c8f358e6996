from collections.abc import Iterator

from companies.navigation import Section
from depots import tables
from depots.models import Depot, Place, TravelTime
from registers.catalogue import add
from registers.register import Register
from sheets.tables import Row
from sheets.text import Text


class Places(Register[Place]):
    table = tables.PLACES
    model = Place
    fields = {"place_id": "code"}
    section = Section.NETWORK
    position = 10

    def check_row(self, row: Row) -> Iterator[tuple[str, Text]]:
        if (row["lat"] is None) != (row["lon"] is None):
            blank = "lat" if row["lat"] is None else "lon"
            yield blank, Text("Give both latitude and longitude, or neither.")


class Depots(Register[Depot]):
    table = tables.DEPOTS
    model = Depot
    fields = {"place_id": "place"}
    section = Section.FLEET
    position = 30


class TravelTimes(Register[TravelTime]):
    table = tables.TRAVEL_TIMES
    model = TravelTime
    section = Section.NETWORK
    position = 20
    filters = ("from_place", "to_place")


PLACES = add(Places())
DEPOTS = add(Depots())
TRAVEL_TIMES = add(TravelTimes())
