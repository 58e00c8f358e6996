"""The tables and settings of fare-card records."""

from dataclasses import replace

from sheets.tables import Column, Kind, Setting, Table
from sheets.text import Text
from timetables.tables import ROUTE_ID

NEXT_BOARDING, FIRST_BOARDING, OTHER_DAYS = "next_boarding", "first_boarding", "other_days"
INFERENCES = {
    NEXT_BOARDING: Text("From the card's next boarding"),
    FIRST_BOARDING: Text("From its first boarding of the day"),
    OTHER_DAYS: Text("From its other days"),
}

RUN_DEPARTURE = Column(
    "run_departure",
    Kind.DATETIME,
    Text("Run departure"),
    Text("When the bus left the first stop. This or the vehicle is needed."),
    aliases=("운행출발일시", "운행출발시각", "운행출발시간"),
    example="2027-03-04 06:00:00",
)
VEHICLE_ID = Column(
    "vehicle_id",
    Kind.ID,
    Text("Vehicle"),
    aliases=(
        "bus_id",
        "차량ID",
        "표준차량ID",
        "정산사차량ID",
        "차량등록번호",
        "차량번호",
        "vhc_id",
    ),
    example="1001",
)
SERVICE_DATE = Column(
    "service_date",
    Kind.DATE,
    Text("Service date"),
    Text("Blank takes it from the run's departure, or else from the boarding."),
)

TAPS = Table(
    "taps",
    Text("Taps"),
    (
        replace(
            ROUTE_ID,
            aliases=(
                *ROUTE_ID.aliases,
                *("버스노선ID", "표준노선ID", "노선ID(정산사업자)", "정산사노선ID", "bus_route_id"),
            ),
        ),
        Column(
            "board_time",
            Kind.DATETIME,
            Text("Boarding time"),
            required=True,
            aliases=("승차일시", "GETON_DATETIME", "승차시각", "승차시간", "GETON_TIME"),
            example="2027-03-04 06:05:10",
        ),
        Column(
            "board_stop",
            Kind.ID,
            Text("Boarding stop"),
            required=True,
            aliases=(
                *("승차정류장ID", "표준승차정류장ID", "정산사승차정류장ID", "승차정류소ID"),
                *("GETON_STATION_ID", "geton_station_code"),
            ),
            example="A",
        ),
        RUN_DEPARTURE,
        VEHICLE_ID,
        Column(
            "card_id",
            Kind.ID,
            Text("Card"),
            Text("Used to find repeats and missing alightings. The number is never kept."),
            aliases=("card_number", "카드번호", "가상카드번호", "카드ID", "user_card_id"),
        ),
        Column(
            "alight_time",
            Kind.DATETIME,
            Text("Alighting time"),
            aliases=("하차일시", "GETOFF_DATETIME", "하차시각", "하차시간", "GETOFF_TIME"),
            example="2027-03-04 06:25:40",
        ),
        Column(
            "alight_stop",
            Kind.ID,
            Text("Alighting stop"),
            aliases=(
                *("하차정류장ID", "표준하차정류장ID", "정산사하차정류장ID", "하차정류소ID"),
                *("GETOFF_STATION_ID", "getoff_station_code"),
            ),
            example="B",
        ),
        Column(
            "passengers",
            Kind.INTEGER,
            Text("Passengers"),
            default=1,
            aliases=("이용객수_다인승", "이용객수", "이용자수", "승객수", "user_count"),
            example="1",
            maximum=999,
        ),
        Column(
            "transfers",
            Kind.INTEGER,
            Text("Transfers"),
            aliases=("transfer_count", "환승횟수"),
            minimum=0,
            maximum=10**9,
        ),
        Column(
            "mode",
            Kind.ID,
            Text("Mode"),
            aliases=("교통수단CD", "교통수단코드", "교통수단ID"),
        ),
        SERVICE_DATE,
        Column(
            "inferred",
            Kind.ID,
            Text("Inferred"),
            Text("How the alighting stop was found, if it was not tapped."),
            choices=INFERENCES,
        ),
    ),
    help=Text("One row for each ride. Korean layouts and TIDES files are read as they are."),
    aliases=("rides", "교통카드", "교통카드내역"),
)

MEASURED_TIMES = Table(
    "measured_times",
    Text("Measured stop times"),
    (
        ROUTE_ID,
        replace(RUN_DEPARTURE, required=True, help=Text("As in the taps.")),
        Column("place_id", Kind.ID, Text("Stop"), required=True, example="A"),
        Column(
            "arrival", Kind.DATETIME, Text("Arrival"), required=True, example="2027-03-04 06:05:00"
        ),
        VEHICLE_ID,
        SERVICE_DATE,
    ),
    help=Text("When buses reached their stops. These are used in place of rebuilt times."),
)

WALK_METRES = Setting(
    "walk_metres",
    Kind.INTEGER,
    Text("Walking distance (metres)"),
    Text("How far from an inferred alighting the card's next boarding may be."),
    default=500,
    minimum=0,
    maximum=5000,
)
DAY_STARTS = Setting(
    "day_starts",
    Kind.TIME,
    Text("A service day starts at"),
    Text("Runs that leave earlier belong to the day before."),
    default=3 * 3600,
    minimum=0,
    maximum=12 * 3600,
)
MODES = Setting(
    "modes",
    Kind.IDS,
    Text("Known mode codes"),
    Text("Such as 115;120. Blank knows the codes that are usual on some route that day."),
)
TIME_ZONE = Setting(
    "time_zone",
    Kind.ID,
    Text("Time zone"),
    Text("Such as Asia/Seoul. For times written in UTC or with an offset."),
)
