"""Workshop slots: dated ones, a weekly pattern, and the pattern's exceptions."""

from dataclasses import replace

from sheets.tables import Column, Kind, Table
from sheets.text import Text

SLOT_ID = Column(
    "slot_id",
    Kind.ID,
    Text("Slot"),
    required=True,
    aliases=("slot", "슬롯", "검수슬롯"),
    example="night",
)
DATE = Column(
    "date",
    Kind.DATE,
    Text("Date"),
    required=True,
    aliases=("day", "날짜", "일자"),
    example="2027-03-02",
)
WEEKLY = (
    Column(
        "weekdays",
        Kind.WEEKDAYS,
        Text("Weekdays"),
        Text("Blank means every day."),
        aliases=("days", "요일"),
        example="mon;tue;wed;thu;fri",
    ),
    Column("first_date", Kind.DATE, Text("First date"), aliases=("start_date", "시작일")),
    Column("last_date", Kind.DATE, Text("Last date"), aliases=("end_date", "종료일")),
)
_PLACE = Column(
    "place_id",
    Kind.ID,
    Text("Workshop"),
    required=True,
    aliases=("place", "depot", "workshop", "기지", "차량기지"),
    example="A",
    refers_to="places",
)
_CAPACITY = Column(
    "capacity",
    Kind.INTEGER,
    Text("Capacity"),
    Text("How many vehicles it takes at once."),
    required=True,
    aliases=("검수능력", "용량"),
    example="3",
    minimum=0,
    maximum=100_000,
)
_OFFER = (
    Column(
        "start",
        Kind.TIME,
        Text("Start"),
        Text("After midnight, write 25:30 for 01:30 of the next morning."),
        required=True,
        aliases=("start_time", "from", "시작", "시작시각"),
        example="25:30",
        minimum=0,
    ),
    Column(
        "end",
        Kind.TIME,
        Text("Until"),
        required=True,
        aliases=("end_time", "종료", "종료시각"),
        example="28:15",
        minimum=0,
        follows="start",
    ),
    Column(
        "rules",
        Kind.IDS,
        Text("Work offered"),
        Text("The ids of maintenance rules, with semicolons between them."),
        required=True,
        aliases=("rule_ids", "검수종류"),
        example="daily;interior",
    ),
    _CAPACITY,
)

WORKSHOP_SLOTS = Table(
    "workshop_slots",
    Text("Dated workshop slots"),
    (SLOT_ID, _PLACE, DATE, *_OFFER),
    key=("slot_id",),
    help=Text("An inspection fills a whole slot, and takes one unit of its capacity."),
    aliases=("slots", "검수슬롯"),
)
WEEKLY_SLOTS = Table(
    "weekly_slots",
    Text("Weekly workshop slots"),
    (SLOT_ID, _PLACE, *_OFFER, *WEEKLY),
    key=("slot_id",),
    help=Text("Slots that come round every week."),
)
SLOT_EXCEPTIONS = Table(
    "slot_exceptions",
    Text("Exceptions to weekly slots"),
    (
        SLOT_ID,
        DATE,
        replace(_CAPACITY, help=Text("0 closes the slot that day."), example="0"),
        Column("reason", Kind.TEXT, Text("Reason"), aliases=("사유",), example="Holiday"),
    ),
    key=("slot_id", "date"),
    help=Text("Another capacity for one date. It also opens a slot on a day when it is closed."),
)
