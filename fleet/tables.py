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
        Column("start", Kind.TIME, Text("From"), required=True, example="09:00"),
        Column("end", Kind.TIME, Text("Until"), required=True, example="13:00", follows="start"),
        Column("reason", Kind.TEXT, Text("Reason"), aliases=("사유",), example="Workshop"),
    ),
    help=Text("When a numbered bus is in the workshop or has other work."),
)
