"""The tables that describe the service."""

from dataclasses import replace

from depots.tables import ARRIVAL, DEPARTURE, FROM_PLACE, KM, TO_PLACE
from sheets.tables import Column, Kind, Table
from sheets.text import NO_TEXT, Text

ROUTE_ID = Column(
    "route_id",
    Kind.ID,
    Text("Route"),
    required=True,
    aliases=("route", "line", "line_id", "노선", "노선ID", "노선번호"),
    example="1",
)

TRIPS = Table(
    "trips",
    Text("Trips"),
    (
        Column(
            "trip_id",
            Kind.ID,
            Text("Trip"),
            required=True,
            aliases=("trip", "trip_number", "운행ID", "운행번호"),
            example="101",
        ),
        ROUTE_ID,
        FROM_PLACE,
        DEPARTURE,
        TO_PLACE,
        ARRIVAL,
        Column(
            "bus_type",
            Kind.IDS,
            Text("Bus types"),
            Text("The types that may run it. Blank allows those of its route, or else any."),
            aliases=("bus_types", "vehicle_type", "차종"),
        ),
        KM,
        Column(
            "mode",
            Kind.ID,
            Text("Mode"),
            Text("Trips of different modes never share a vehicle. From GTFS, the route_type."),
            aliases=("route_type",),
        ),
        Column(
            "block_id",
            Kind.ID,
            Text("Today's block"),
            Text("The block that runs it now, to compare a plan with."),
            aliases=("block", "current_block"),
        ),
        Column(
            "continues_as",
            Kind.ID,
            Text("Continues as"),
            Text("The trip that the same bus must run next, because passengers stay aboard."),
        ),
    ),
    key=("trip_id",),
    help=Text("One row for each run from the first stop to the last."),
    aliases=("timetable", "운행", "시간표"),
)

ROUTES = Table(
    "routes",
    Text("Routes"),
    (
        ROUTE_ID,
        Column("name", Kind.TEXT, Text("Name"), aliases=("route_name", "노선명"), example="1"),
        Column(
            "bus_type",
            Kind.IDS,
            Text("Bus types"),
            Text("The types that may run it. Blank allows any."),
            aliases=("bus_types", "vehicle_type", "차종"),
        ),
    ),
    key=("route_id",),
    aliases=("lines", "노선"),
)

ROUTE_STOPS = Table(
    "route_stops",
    Text("Route stops"),
    (
        ROUTE_ID,
        Column(
            "sequence",
            Kind.INTEGER,
            Text("Order"),
            required=True,
            aliases=("stop_sequence", "order", "station_number", "순번", "정류장순서"),
            example="1",
            minimum=0,
            maximum=1_000_000,
        ),
        Column(
            "place_id",
            Kind.ID,
            Text("Stop"),
            required=True,
            aliases=("stop", "stop_id", "station_id", "정류장ID", "정류소ID"),
            example="A",
            refers_to="places",
            if_unlisted=Text(
                "This is not in places, and nor are most of these stops. Add them there first. On "
                "the import page, this same file can supply them: also import it as Places."
            ),
        ),
    ),
    key=("route_id", "sequence"),
    help=Text("The stops of each route in order. A route is one direction or one loop."),
    aliases=("노선정류장",),
)

TIMETABLES = Table(
    "timetables",
    Text("Timetables"),
    (
        Column("name", Kind.TEXT, Text("Name"), required=True, aliases=("이름",), example="Spring"),
        Column("notes", Kind.TEXT, Text("Notes"), aliases=("비고", "메모")),
    ),
    key=("name",),
    help=Text("Each is a set of trips, with the dates on which they run."),
)

SERVICE_ID = Column(
    "service_id",
    Kind.ID,
    Text("Calendar"),
    Text("Blank runs on every date of the timetable."),
    aliases=("calendar", "service", "운행일구분"),
    refers_to="calendars",
)

TIMETABLE_TRIPS = replace(TRIPS, columns=(*TRIPS.columns, SERVICE_ID))
"""The trips of all a timetable's dates. A plan is made from one date's, without the calendar."""

CALENDARS = Table(
    "calendars",
    Text("Calendars"),
    (
        replace(SERVICE_ID, help=NO_TEXT, required=True, example="weekdays", refers_to=""),
        Column(
            "weekdays",
            Kind.WEEKDAYS,
            Text("Weekdays"),
            aliases=("days", "요일", "운행요일"),
            example="mon;tue;wed;thu;fri",
        ),
        Column(
            "start_date",
            Kind.DATE,
            Text("First date"),
            aliases=("first_date", "시작일"),
            example="2027-03-01",
        ),
        Column(
            "end_date",
            Kind.DATE,
            Text("Last date"),
            aliases=("last_date", "종료일"),
            example="2027-06-30",
        ),
        Column(
            "added",
            Kind.DATES,
            Text("Also on"),
            Text("Further dates, such as 2027-03-06;2027-03-13."),
            aliases=("also_on", "추가운행일"),
        ),
        Column(
            "removed",
            Kind.DATES,
            Text("Not on"),
            Text("Holidays, such as 2027-05-05."),
            aliases=("not_on", "except", "운휴일"),
            example="2027-05-05",
        ),
    ),
    key=("service_id",),
    help=Text("Weekdays between two dates, with exceptions. With none, trips run on any date."),
    aliases=("services", "운행일"),
)

PERIODS = Table(
    "periods",
    Text("Periods"),
    (
        ROUTE_ID,
        FROM_PLACE,
        TO_PLACE,
        Column(
            "start",
            Kind.TIME,
            Text("First departure"),
            required=True,
            aliases=("start_time", "first_departure", "시작", "시작시각", "첫차"),
            example="06:00",
            minimum=0,
        ),
        Column(
            "end",
            Kind.TIME,
            Text("Until"),
            Text("No trip leaves at this time itself, so the next period can start with it."),
            required=True,
            aliases=("end_time", "until", "종료", "종료시각"),
            example="09:00",
            minimum=0,
            follows="start",
        ),
        Column(
            "headway_minutes",
            Kind.NUMBER,
            Text("Headway (minutes)"),
            required=True,
            aliases=("headway", "every", "배차간격"),
            example="10",
            minimum=0.5,
            maximum=1440,
        ),
        Column(
            "running_minutes",
            Kind.NUMBER,
            Text("Running time (minutes)"),
            required=True,
            aliases=("running_time", "minutes", "운행시간", "소요시간"),
            example="45",
            minimum=0.5,
            maximum=2880,
        ),
        TRIPS.column("bus_type"),
        KM,
        SERVICE_ID,
    ),
    help=Text("Trips at an even headway, one direction a row. Saving a period writes its trips."),
    aliases=("headway_periods", "시간대"),
)
