"""The tables and settings that describe the ground."""

from sheets.tables import Column, Kind, Setting, Table
from sheets.text import Text

PLACES = Table(
    "places",
    Text("Places"),
    (
        Column(
            "place_id",
            Kind.ID,
            Text("Place id"),
            required=True,
            aliases=("place", "stop_id", "station_id", "장소", "장소ID", "정류장ID", "정류소ID"),
            example="A",
        ),
        Column(
            "name",
            Kind.TEXT,
            Text("Name"),
            aliases=(
                "place_name",
                "stop_name",
                "station_name",
                "이름",
                "명칭",
                "장소명",
                "정류장명",
                "정류소명",
            ),
            example="Central Station",
        ),
        Column(
            "lat",
            Kind.LATITUDE,
            Text("Latitude"),
            aliases=("latitude", "stop_lat", "위도"),
            example="37.5547",
        ),
        Column(
            "lon",
            Kind.LONGITUDE,
            Text("Longitude"),
            aliases=("longitude", "lng", "long", "stop_lon", "경도"),
            example="126.9707",
        ),
    ),
    key=("place_id",),
    help=Text("Stops, terminals, depots and schools. Coordinates let travel times be estimated."),
    aliases=("장소", "정류장", "정류소"),
)

DEPOTS = Table(
    "depots",
    Text("Depots"),
    (
        Column(
            "place_id",
            Kind.ID,
            Text("Place"),
            required=True,
            aliases=("depot", "depot_id", "garage", "차고지"),
            example="A",
            refers_to="places",
        ),
        Column("address", Kind.TEXT, Text("Address"), aliases=("주소",), example="1 Station Road"),
        Column("phone", Kind.TEXT, Text("Telephone"), aliases=("telephone", "전화", "전화번호")),
    ),
    key=("place_id",),
    help=Text("Where vehicles are kept. A place becomes one when buses are put there."),
    aliases=("garages", "차고지"),
)

FROM_PLACE = Column(
    "from_place",
    Kind.ID,
    Text("From"),
    required=True,
    aliases=("from", "origin", "from_stop", "start_place", "출발지", "기점"),
    example="A",
    refers_to="places",
)
TO_PLACE = Column(
    "to_place",
    Kind.ID,
    Text("To"),
    required=True,
    aliases=("to", "destination", "to_stop", "end_place", "도착지", "종점"),
    example="B",
    refers_to="places",
)
DEPARTURE = Column(
    "departure",
    Kind.TIME,
    Text("Departure"),
    required=True,
    aliases=("departure_time", "departs", "start_time", "출발", "출발시각", "출발시간"),
    example="06:00",
    minimum=0,
)
ARRIVAL = Column(
    "arrival",
    Kind.TIME,
    Text("Arrival"),
    required=True,
    aliases=("arrival_time", "arrives", "end_time", "도착", "도착시각", "도착시간"),
    example="06:45",
    minimum=0,
    follows="departure",
)
KM = Column(
    "km",
    Kind.NUMBER,
    Text("Distance (km)"),
    aliases=("distance_km", "kilometres", "kilometers", "거리", "운행거리"),
    example="12.5",
    minimum=0,
    maximum=100_000,
)

TRAVEL_TIMES = Table(
    "travel_times",
    Text("Travel times"),
    (
        FROM_PLACE,
        TO_PLACE,
        Column(
            "minutes",
            Kind.NUMBER,
            Text("Minutes"),
            required=True,
            aliases=("travel_minutes", "travel_time", "소요시간", "이동시간", "분"),
            example="20",
            minimum=0,
            maximum=14_400,
        ),
        KM,
    ),
    key=("from_place", "to_place"),
    help=Text("How long an empty vehicle takes, one direction a row. The rest are estimated."),
    aliases=("이동시간", "공차시간"),
)

ESTIMATE_SETTINGS = (
    Setting(
        "same_place_metres",
        Kind.NUMBER,
        Text("Same place within (metres)"),
        Text("Getting between places this close takes no time."),
        default=250.0,
        minimum=0,
        maximum=100_000,
        advanced=True,
    ),
    Setting(
        "detour_factor",
        Kind.NUMBER,
        Text("Detour factor"),
        Text("Road distance over straight-line distance, for estimated travel times."),
        default=1.3,
        minimum=1,
        maximum=10,
        advanced=True,
    ),
    Setting(
        "speed_kmh",
        Kind.NUMBER,
        Text("Speed (km/h)"),
        Text("For estimated travel times."),
        default=25.0,
        minimum=1,
        maximum=500,
        advanced=True,
    ),
)
