"""A charter request as JSON. Its legs have moments, where plans count seconds into a day."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime, timedelta
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from api.conventions.bodies import IdField, MomentField, Strict
from api.conventions.cells import column_field
from api.conventions.problems import wrong
from companies.models import Company
from planning.bookings import clock_time, seconds_into
from planning.planners.charter.models import CharterRequest, Status
from planning.planners.charter.rides import scheduled_legs
from planning.planners.charter.tables import MOST_LEGS, REQUESTS
from planning.planners.charter.terms import LONGEST_NOTES, Leg

NIGHT_ENDS_HOUR = 4


def _written(name: str) -> Any:
    return column_field(REQUESTS.column(name), to_write=True)


def _read(name: str) -> Any:
    return column_field(REQUESTS.column(name), source=f"terms.{name}")


class LegSerializer(Strict):
    ignored = ("service_date",)

    from_place = serializers.CharField(help_text="A `place_id` from `/places/`.")
    departure = MomentField()
    to_place = serializers.CharField()
    arrival = MomentField()


class CharterTermsSerializer(Strict):
    reference = serializers.CharField(
        required=False, allow_blank=True, help_text="Your own name for it."
    )
    passengers = _written("passengers")
    legs = serializers.ListField(child=LegSerializer(), min_length=1, max_length=MOST_LEGS)
    bus_type = _written("bus_type")
    keep_bus = _written("keep_bus")
    buses = _written("buses")
    weekdays = _written("weekdays")
    last_date = _written("last_date")
    except_dates = _written("except_dates")
    notes = serializers.CharField(required=False, allow_blank=True, max_length=LONGEST_NOTES)
    customer = serializers.CharField(required=False, allow_blank=True, help_text="Staff only.")


class NewCharterSerializer(CharterTermsSerializer):
    partner = IdField(required=False, help_text="Staff only: the partner that may follow it.")


class BookedLegSerializer(serializers.Serializer[Any]):
    from_place = serializers.CharField()
    departure = serializers.DateTimeField(allow_null=True)
    to_place = serializers.CharField()
    arrival = serializers.DateTimeField(allow_null=True)
    service_date = serializers.DateField(
        allow_null=True, help_text="The day whose plan it belongs to."
    )


class ScheduledLegSerializer(serializers.Serializer[Any]):
    leg = serializers.IntegerField(help_text="Counted from 1.")
    from_place = serializers.CharField()
    departure = serializers.DateTimeField()
    to_place = serializers.CharField()
    arrival = serializers.DateTimeField()
    passengers = serializers.IntegerField()
    bus_id = serializers.CharField(help_text="Blank for a bus that has no number yet.")
    bus_type = serializers.CharField()
    seats = serializers.IntegerField()
    approved_plan = serializers.IntegerField(source="version_id")


class CharterSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    code = serializers.CharField(help_text="What the company calls it.")
    reference = serializers.CharField()
    customer = serializers.CharField(allow_null=True)
    partner = serializers.IntegerField(source="partner_id", allow_null=True)
    status = serializers.ChoiceField(Status.values)
    reason = serializers.CharField(help_text="Why it was declined or cancelled.")
    passengers = serializers.IntegerField()
    legs = serializers.SerializerMethodField()
    bus_type = _read("bus_type")
    keep_bus = serializers.BooleanField()
    buses = serializers.IntegerField(allow_null=True)
    weekdays = _read("weekdays")
    last_date = serializers.DateField(allow_null=True)
    except_dates = _read("except_dates")
    notes = serializers.CharField()
    schedule = serializers.SerializerMethodField(
        help_text="Each bus on each leg, from the plans in force."
    )
    created_at = serializers.DateTimeField()
    changed_at = serializers.DateTimeField()

    @extend_schema_field(BookedLegSerializer(many=True))
    def get_legs(self, request: CharterRequest) -> Any:
        legs = [_with_moments(request.company, leg) for leg in request.terms.legs]
        return BookedLegSerializer(legs, many=True).data

    @extend_schema_field(ScheduledLegSerializer(many=True))
    def get_schedule(self, request: CharterRequest) -> Any:
        return ScheduledLegSerializer(scheduled_legs(request), many=True).data


def term_values(
    company: Company, body: Mapping[str, Any], old: Sequence[Leg] = ()
) -> dict[str, Any]:
    """The fields of Terms that the body gives."""
    plain = ("passengers", "keep_bus", "buses", "last_date", "notes")
    lists = ("bus_type", "weekdays", "except_dates")
    values = {name: body[name] for name in plain if name in body}
    values |= {name: body[name] or () for name in lists if name in body}
    if "legs" in body:
        values["legs"] = _on_service_days(company, body["legs"], old)
    return values


def _with_moments(company: Company, leg: Leg) -> dict[str, Any]:
    day = leg.date
    return {
        "from_place": leg.from_place,
        "departure": day and clock_time(company, day, leg.departure),
        "to_place": leg.to_place,
        "arrival": day and clock_time(company, day, leg.arrival),
        "service_date": day,
    }


def _on_service_days(
    company: Company, given: Sequence[Mapping[str, Any]], old: Sequence[Leg]
) -> tuple[Leg, ...]:
    """A leg in the small hours stays on the day of the leg before, as one evening's work."""
    known = {clock_time(company, leg.date, leg.departure): leg.date for leg in old if leg.date}
    legs: list[Leg] = []
    for index, leg in enumerate(given):
        leaves: datetime = leg["departure"]
        day = leaves.date()
        if legs and legs[-1].date == day - timedelta(1) and leaves.hour < NIGHT_ENDS_HOUR:
            day -= timedelta(1)
        day = known.get(leaves, day)
        seconds = {end: seconds_into(company, day, leg[end]) for end in ("departure", "arrival")}
        for end, second in seconds.items():
            if clock_time(company, day, second).astimezone(UTC) != leg[end].astimezone(UTC).replace(
                microsecond=0
            ):
                problem = _("The clocks go back then, and a plan knows only the hour's first pass.")
                raise wrong(f"legs.{index}.{end}", problem)
        legs.append(Leg(day, leg["from_place"], to_place=leg["to_place"], **seconds))
    return tuple(legs)
