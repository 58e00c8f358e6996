"""The tables that describe the vehicles."""

from sheets.tables import Column, Kind, Table
from sheets.text import Text

BUSES = Table(
    "buses",
    Text("Buses"),
    (
        Column(
            "depot",
            Kind.ID,
            Text("Depot"),
            required=True,
            aliases=("garage", "depot_id", "차고지"),
            example="A",
            refers_to="places",
        ),
        Column(
            "bus_type",
            Kind.ID,
            Text("Bus type"),
            required=True,
            aliases=("type", "vehicle_type", "차종"),
            example="city",
        ),
        Column(
            "seats",
            Kind.INTEGER,
            Text("Seats"),
            required=True,
            aliases=("capacity", "좌석", "좌석수", "정원"),
            example="45",
            minimum=1,
            maximum=5000,
        ),
        Column(
            "count",
            Kind.INTEGER,
            Text("Number of buses"),
            Text("For a row without a bus number. Blank means no limit."),
            aliases=("quantity", "대수", "보유대수"),
            example="30",
            minimum=0,
            maximum=1_000_000,
        ),
        Column(
            "bus_id",
            Kind.ID,
            Text("Bus number"),
            Text("Makes the row one named bus."),
            aliases=("bus", "bus_number", "fleet_number", "vehicle_id", "차량번호", "차량ID"),
        ),
        Column(
            "rental_cost",
            Kind.NUMBER,
            Text("Hire cost a day"),
            Text("Only for buses hired from outside."),
            aliases=("hire_cost", "임차료", "임차비", "용차비"),
            minimum=0,
            maximum=1_000_000_000,
        ),
    ),
    help=Text("A row is one numbered bus, or a number of like buses at a depot."),
    aliases=("fleet", "버스", "차량"),
)

BUS_ABSENCES = Table(
    "bus_absences",
    Text("Buses not available"),
    (
        Column("bus_id", Kind.ID, Text("Bus number"), required=True, example="1001"),
        Column(
            "start", Kind.TIME, Text("Start"), required=True, aliases=("from",), example="09:00"
        ),
        Column("end", Kind.TIME, Text("Until"), required=True, example="13:00", follows="start"),
        Column("reason", Kind.TEXT, Text("Reason"), aliases=("사유",), example="Workshop"),
    ),
    help=Text("When a numbered bus is in the workshop or has other work."),
)

TRAINSET_ID = Column(
    "trainset_id",
    Kind.ID,
    Text("Trainset"),
    required=True,
    aliases=("trainset", "unit", "set_id", "편성", "편성번호"),
    example="T01",
)
TRAINSET_TYPE = Column(
    "trainset_type",
    Kind.ID,
    Text("Trainset type"),
    required=True,
    aliases=("type", "vehicle_type", "class", "차종"),
    example="express",
)

TRAINSETS = Table(
    "trainsets",
    Text("Trainsets"),
    (
        TRAINSET_ID,
        TRAINSET_TYPE,
        Column(
            "place_id",
            Kind.ID,
            Text("Stands at"),
            Text("Where it is when a plan starts."),
            required=True,
            aliases=("place", "location", "station", "위치", "주박지"),
            example="A",
            refers_to="places",
        ),
    ),
    key=("trainset_id",),
    help=Text("One row for each trainset."),
    aliases=("units", "편성"),
)

VEHICLE_TYPES = Table(
    "vehicle_types",
    Text("Vehicle types"),
    (
        Column(
            "vehicle_type",
            Kind.ID,
            Text("Type"),
            required=True,
            aliases=("type", "bus_type", "trainset_type", "차종"),
            example="city",
        ),
        Column(
            "description",
            Kind.TEXT,
            Text("Description"),
            aliases=("name", "설명"),
            example="12 m, low floor",
        ),
    ),
    key=("vehicle_type",),
    help=Text("A type is added when a bus or trainset first names it."),
    aliases=("bus_types", "차종"),
)

ABSENCES = Table(
    "absences",
    Text("Off the road"),
    (
        Column(
            "vehicle_id",
            Kind.ID,
            Text("Vehicle"),
            Text("A bus number or a trainset."),
            required=True,
            aliases=("vehicle", "bus_id", "trainset_id", "차량번호", "편성번호"),
            example="1001",
        ),
        Column(
            "starts",
            Kind.DATETIME,
            Text("Start"),
            required=True,
            aliases=("start", "from", "시작", "시작일시"),
            example="2027-03-02 09:00",
        ),
        Column(
            "ends",
            Kind.DATETIME,
            Text("Until"),
            Text("Blank means until further notice."),
            aliases=("end", "until", "종료", "종료일시"),
            example="2027-03-02 13:00",
        ),
        Column("reason", Kind.TEXT, Text("Reason"), aliases=("사유",), example="Workshop"),
    ),
    help=Text("When a numbered bus or a trainset cannot run. Plans leave it out for that time."),
    aliases=("off_the_road", "운휴"),
)
