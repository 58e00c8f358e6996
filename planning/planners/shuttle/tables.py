"""The tables that only the shuttle planner has."""

from dataclasses import replace

from sheets.tables import Column, Kind, Table
from sheets.text import Text

STOP = Column(
    "place_id",
    Kind.ID,
    Text("Stop"),
    required=True,
    aliases=("place", "stop", "stop_id", "station", "정류장", "정류소", "정류장ID", "승차지점"),
    example="A",
    refers_to="places",
)
SCHOOL = Column(
    "school",
    Kind.ID,
    Text("School"),
    required=True,
    aliases=("school_id", "destination", "학교", "목적지"),
    example="B",
    refers_to="schools",
)
TIME = Column(
    "time",
    Kind.TIME,
    Text("Time"),
    Text("When they reach the stop. Leave it blank if they are there whenever the bus comes."),
    aliases=("arrives", "arrival", "arrival_time", "시각", "시간", "시간대", "도착시각"),
    example="08:05",
    minimum=0,
)
STUDENTS = Column(
    "students",
    Kind.INTEGER,
    Text("Students"),
    required=True,
    aliases=("pupils", "passengers", "student_count", "count", "학생수", "학생", "인원"),
    example="12",
    minimum=0,
    maximum=10_000,
)

SCHOOLS = Table(
    "schools",
    Text("Schools"),
    (
        replace(
            STOP,
            label=Text("Place"),
            aliases=("place", "school", "school_id", "학교", "학교ID", "장소"),
            example="B",
        ),
        Column(
            "earliest",
            Kind.TIME,
            Text("Earliest arrival"),
            required=True,
            aliases=("earliest_arrival", "opens", "from", "도착시작", "등교시작"),
            example="08:15",
            minimum=0,
        ),
        Column(
            "latest",
            Kind.TIME,
            Text("Latest arrival"),
            required=True,
            aliases=("latest_arrival", "closes", "until", "도착마감", "등교마감"),
            example="08:45",
            minimum=0,
            follows="earliest",
        ),
    ),
    key=("place_id",),
    help=Text("The places that shuttles take students to, and when a bus may arrive there."),
    aliases=("학교",),
)

DEMAND = Table(
    "demand",
    Text("Shuttle demand"),
    (STOP, TIME, SCHOOL, STUDENTS),
    help=Text("Students who newly reach a stop. An ordinary school run needs no times."),
    aliases=("shuttle_demand", "students", "수요", "학생수"),
)

RUNNING_TOTALS = Table(
    "running_totals",
    Text("Running totals"),
    (
        STOP,
        replace(TIME, required=True, help=Text("When they were counted.")),
        SCHOOL,
        replace(STUDENTS, label=Text("Students so far")),
    ),
    key=("place_id", "time", "school"),
    help=Text("Shuttle demand as it is counted: how many have reached a stop by each time."),
    aliases=("cumulative_demand", "누적수요"),
)

ARRIVAL_RATES = Table(
    "arrival_rates",
    Text("Arrival rates"),
    (
        STOP,
        SCHOOL,
        Column(
            "start",
            Kind.TIME,
            Text("Start"),
            required=True,
            aliases=("from", "시작"),
            example="08:00",
            minimum=0,
        ),
        Column(
            "end",
            Kind.TIME,
            Text("Until"),
            required=True,
            aliases=("until", "to", "종료"),
            example="08:20",
            minimum=0,
            follows="start",
        ),
        Column(
            "students_per_hour",
            Kind.NUMBER,
            Text("Students an hour"),
            required=True,
            aliases=("rate", "per_hour", "시간당학생수"),
            example="60",
            minimum=0,
            maximum=100_000,
        ),
        Column(
            "every_minutes",
            Kind.NUMBER,
            Text("A train every (minutes)"),
            Text("They come together, this often. Blank means 5."),
            aliases=("headway", "interval", "배차간격"),
            example="5",
            minimum=1,
            maximum=1440,
        ),
    ),
    help=Text("Shuttle demand that varies by chance. A plan is tried on many drawn mornings."),
    aliases=("rates", "도착률"),
)

VISITS = Table(
    "visits",
    Text("Visits"),
    (
        Column("bus_id", Kind.ID, Text("Bus"), required=True),
        Column("bus_type", Kind.ID, Text("Bus type"), required=True),
        Column("sequence", Kind.INTEGER, Text("Call"), required=True),
        Column("place_id", Kind.ID, Text("Place"), required=True),
        Column("arrival", Kind.TIME, Text("Arrival"), required=True),
        Column("departure", Kind.TIME, Text("Departure"), required=True),
        Column("school", Kind.ID, Text("School"), required=True),
        Column("boarded", Kind.INTEGER, Text("Boarded"), required=True, minimum=0),
        Column("alighted", Kind.INTEGER, Text("Alighted"), required=True, minimum=0),
        Column("depot", Kind.ID, Text("Depot")),
        Column("seats", Kind.INTEGER, Text("Seats")),
        Column("rental_cost", Kind.NUMBER, Text("Hire cost a day")),
        Column("beyond_fleet", Kind.BOOLEAN, Text("Beyond the fleet")),
    ),
    help=Text("One row for each call and school. The rows of a call share its sequence."),
)

LEFT_BEHIND = Table(
    "left_behind",
    Text("Left behind"),
    tuple(replace(column, refers_to="") for column in DEMAND.columns),
    help=Text("The students whom no bus carries, by when they reach their stop."),
)

EARLIER_VISITS = Table(
    "earlier_visits",
    Text("The earlier plan"),
    (
        *VISITS.columns,
        Column(
            "pinned",
            Kind.ID,
            Text("Pinned"),
            choices={"bus": Text("The whole route"), "call": Text("The stop, to this bus")},
        ),
    ),
    help=Text("The visits of a plan to start from, and what of it must stay."),
)

STOP_TIMETABLES = Table(
    "stop_timetables",
    Text("Stop timetables"),
    (
        Column("place_id", Kind.ID, Text("Stop"), required=True),
        Column("name", Kind.TEXT, Text("Name")),
        *map(VISITS.column, ("arrival", "departure", "bus_id", "school")),
        Column("at_school", Kind.TIME, Text("At school")),
        Column("students", Kind.INTEGER, Text("Students"), required=True),
    ),
)
