"""The tables that only the charter planner has."""

from dataclasses import replace

from depots.tables import ARRIVAL, DEPARTURE, FROM_PLACE, TO_PLACE
from planning.planners.chaining.results import BUS_COLUMNS, KEY_COLUMNS
from sheets.tables import Column, Kind, Table
from sheets.text import Text

MOST_PASSENGERS = 5000
MOST_BUSES = 200
MOST_LEGS = 100

REQUEST_ID = Column(
    "request_id",
    Kind.ID,
    Text("Request"),
    required=True,
    aliases=(
        "request",
        "booking",
        "booking_id",
        "order_id",
        "job_id",
        "예약번호",
        "요청번호",
        "접수번호",
    ),
    example="R001",
)
PASSENGERS = Column(
    "passengers",
    Kind.INTEGER,
    Text("Passengers"),
    required=True,
    aliases=("pax", "people", "group_size", "인원", "인원수", "승객수"),
    example="40",
    minimum=1,
    maximum=MOST_PASSENGERS,
)
CUSTOMER = Column(
    "customer",
    Kind.ID,
    Text("Customer"),
    aliases=("client", "customer_name", "고객", "고객명", "거래처"),
    example="Hill School",
)
LEG = Column(
    "leg",
    Kind.INTEGER,
    Text("Leg"),
    Text("Numbers the rows of a request that has several."),
    default=1,
    aliases=("leg_number", "sequence", "구간", "순번"),
    minimum=1,
    maximum=10_000,
)

REQUESTS = Table(
    "requests",
    Text("Request legs"),
    (
        REQUEST_ID,
        replace(PASSENGERS, shared_by=REQUEST_ID.name),
        FROM_PLACE,
        DEPARTURE,
        TO_PLACE,
        ARRIVAL,
        Column(
            "date",
            Kind.DATE,
            Text("Date"),
            Text("Of this leg. For a request that repeats, the first date on which it may run."),
            aliases=("service_date", "day", "날짜", "일자", "운행일"),
            example="2027-03-02",
        ),
        CUSTOMER,
        Column(
            "bus_type",
            Kind.IDS,
            Text("Bus type"),
            Text("The types that will do. Blank means any with enough seats."),
            aliases=("vehicle_type", "차종"),
        ),
        LEG,
        Column(
            "keep_bus",
            Kind.BOOLEAN,
            Text("The bus stays with the group"),
            Text(
                "As on a tour: through long stops, and overnight. Otherwise a long stop frees it."
            ),
            default=False,
            aliases=("tour", "hold_bus", "차량대기"),
        ),
        Column(
            "buses",
            Kind.INTEGER,
            Text("Number of buses"),
            Text("Shares the group evenly among so many. Blank means as few as will seat it."),
            aliases=("bus_count", "대수"),
            minimum=1,
            maximum=MOST_BUSES,
        ),
        Column("weekdays", Kind.WEEKDAYS, Text("Repeats on"), aliases=("days", "요일")),
        Column(
            "last_date", Kind.DATE, Text("Repeats until"), aliases=("end_date", "until", "종료일")
        ),
        Column(
            "except_dates",
            Kind.DATES,
            Text("Except on"),
            Text("Dates such as 2027-03-01; 2027-05-05."),
            aliases=("exceptions", "제외일"),
        ),
        Column("notes", Kind.TEXT, Text("Notes for the driver"), aliases=("note", "비고", "메모")),
        Column(
            "status",
            Kind.ID,
            Text("Status"),
            Text("Declined and cancelled requests are not planned."),
            aliases=("상태",),
            choices={
                "received": Text("Received"),
                "accepted": Text("Accepted"),
                "scheduled": Text("Scheduled"),
                "declined": Text("Declined"),
                "cancelled": Text("Cancelled"),
            },
        ),
    ),
    key=("request_id", "leg"),
    help=Text("Charter requests: one row for each, or one for each of its legs."),
    aliases=("charters", "bookings", "예약", "전세"),
)

CUSTOMERS = Table(
    "customers",
    Text("Customers"),
    (
        replace(CUSTOMER, required=True, aliases=(*CUSTOMER.aliases, "name")),
        Column("contact", Kind.TEXT, Text("Contact"), aliases=("담당자",), example="School office"),
        Column("phone", Kind.TEXT, Text("Telephone"), aliases=("telephone", "전화", "연락처")),
        Column("email", Kind.TEXT, Text("Email"), aliases=("mail", "이메일")),
    ),
    key=("customer",),
    help=Text("Who charters buses. A customer is added when a request first names it."),
    aliases=("clients", "고객", "거래처"),
)

BLOCK_ID, DEPOT, BUS_TYPE, JOB_ID = KEY_COLUMNS
BUS_ID, SEATS, RENTAL_COST = BUS_COLUMNS

HELD_BUSES = Table(
    "held_buses",
    Text("Buses held by tours"),
    (REQUEST_ID, PASSENGERS, DEPOT, BUS_TYPE, *BUS_COLUMNS),
    help=Text("The buses that a tour has on its other days, and so must have on this one."),
)
BARRED_BUSES = Table(
    "barred_buses",
    Text("Buses that tours cannot have"),
    (REQUEST_ID, replace(BUS_ID, required=True, example="1001")),
    help=Text("Buses that are in the workshop or have other work on one of a tour's days."),
)

BUS_DAYS = Table(
    "bus_days",
    Text("Each bus's day"),
    (
        BLOCK_ID,
        DEPOT,
        BUS_TYPE,
        *BUS_COLUMNS,
        Column("leaves", Kind.TIME, Text("Leaves")),
        Column("returns", Kind.TIME, Text("Returns")),
        Column("jobs", Kind.INTEGER, Text("Jobs")),
        Column("duty_minutes", Kind.NUMBER, Text("Duty (minutes)")),
        Column("waiting_minutes", Kind.NUMBER, Text("Waiting (minutes)")),
        Column("empty_minutes", Kind.NUMBER, Text("Empty (minutes)")),
    ),
)
LEGS = Table(
    "legs",
    Text("Legs"),
    (
        REQUEST_ID,
        LEG,
        CUSTOMER,
        PASSENGERS,
        *(replace(column, refers_to="") for column in (FROM_PLACE, DEPARTURE, TO_PLACE, ARRIVAL)),
        JOB_ID,
        BLOCK_ID,
        BUS_TYPE,
        BUS_ID,
    ),
    help=Text("One row for each leg of a request and each bus that runs it."),
)
