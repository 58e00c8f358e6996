"""The tables that only the rolling-stock planner has."""

from dataclasses import replace

from depots.tables import ARRIVAL, DEPARTURE, FROM_PLACE, KM, TO_PLACE
from depots.workshops.tables import DATE, SLOT_ID, WEEKLY
from fleet import tables as fleet
from fleet.maintenance.tables import RULE_ID
from sheets.tables import Column, Kind, Table
from sheets.text import Text

TRAINSETS = replace(
    fleet.TRAINSETS,
    columns=(
        *fleet.TRAINSETS.columns,
        Column(
            "busy_until",
            Kind.DATETIME,
            Text("Busy until"),
            Text("When its last task of the plan before ends, if that is after midnight."),
        ),
    ),
)

_ROUTING_ID = Column(
    "routing_id",
    Kind.ID,
    Text("Routing"),
    required=True,
    aliases=("routing", "diagram", "운용", "운용번호"),
    example="R01",
)
_ROUTING = (
    Column(
        "kind",
        Kind.ID,
        Text("Kind"),
        required=True,
        aliases=("구분",),
        example="service",
        choices={"service": Text("Service"), "standby": Text("Standby")},
    ),
    fleet.TRAINSET_TYPE,
    FROM_PLACE,
    DEPARTURE,
    TO_PLACE,
    replace(ARRIVAL, example="22:40"),
    replace(KM, required=True, example="1650", aliases=(*KM.aliases, "주행거리")),
    Column(
        "trains",
        Kind.IDS,
        Text("Trains"),
        aliases=("train_numbers", "열차", "열차번호"),
        example="101;120;137",
    ),
)
ROUTINGS = Table(
    "routings",
    Text("Dated routings"),
    (_ROUTING_ID, DATE, *_ROUTING),
    key=("routing_id",),
    help=Text("The trains that one trainset runs in a day, or a standby duty."),
    aliases=("운용",),
)
WEEKLY_ROUTINGS = Table(
    "weekly_routings",
    Text("Weekly routings"),
    (
        _ROUTING_ID,
        *_ROUTING,
        *WEEKLY,
        Column("except_dates", Kind.DATES, Text("Not on"), aliases=("운휴일",)),
    ),
    key=("routing_id",),
    help=Text("Routings and standby duties that come round every week."),
)

MAINTENANCE_REQUESTS = Table(
    "maintenance_requests",
    Text("Requested work"),
    (
        fleet.TRAINSET_ID,
        RULE_ID,
        replace(DATE, name="deadline", label=Text("Deadline"), aliases=("기한",)),
        replace(
            SLOT_ID, required=False, help=Text("Where the workshop has booked one."), example=""
        ),
        Column(
            "reported",
            Kind.DATETIME,
            Text("Reported"),
            Text("Work that begins before this does not meet the request."),
        ),
    ),
    help=Text(
        "Work to fit into a slot. After its deadline the trainset runs nothing until it is done."
    ),
)

_TASK = (
    fleet.TRAINSET_ID,
    Column(
        "kind",
        Kind.ID,
        Text("Kind"),
        required=True,
        example="routing",
        choices={"routing": Text("Routing"), "inspection": Text("Inspection")},
    ),
    Column("task_id", Kind.ID, Text("Routing or slot"), required=True, example="R01"),
    replace(RULE_ID, required=False, example=""),
)
TASKS = Table(
    "tasks",
    Text("Tasks"),
    (
        *_TASK,
        Column("sequence", Kind.INTEGER, Text("Order")),
        replace(DATE, required=False),
        *(
            replace(column, required=False, refers_to="")
            for column in (FROM_PLACE, DEPARTURE, TO_PLACE, ARRIVAL, KM)
        ),
        Column("empty_from", Kind.ID, Text("Comes empty from")),
        Column("empty_km", Kind.NUMBER, Text("Empty distance (km)")),
    ),
    help=Text("Each trainset's routings and inspections, in running order."),
)
FINAL_STATE = Table(
    "final_state",
    Text("Counters at the end"),
    (
        fleet.TRAINSET_ID,
        Column("place_id", Kind.ID, Text("Stands at")),
        replace(RULE_ID, required=False),
        Column("km_since", Kind.NUMBER, Text("Km since")),
        Column("last_done", Kind.DATE, Text("Last done")),
    ),
    help=Text("Where the plan leaves each trainset, and the counters that the next starts from."),
)
EARLIER_TASKS = Table(
    "earlier_tasks",
    Text("The earlier rosters"),
    (
        *_TASK,
        Column(
            "hold", Kind.ID, Text("Hold"), choices={"past": Text("Past"), "pinned": Text("Pinned")}
        ),
    ),
    help=Text("The plan to start from, in running order."),
)
PINNED_TRAINSETS = Table(
    "pinned_trainsets",
    Text("Pinned trainsets"),
    (fleet.TRAINSET_ID,),
    help=Text("They run what is pinned to them and nothing else."),
)
