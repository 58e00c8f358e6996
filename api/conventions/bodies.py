"""Reading what a caller sends. Nothing in it is passed over in silence."""

import io
from collections.abc import Mapping
from datetime import datetime
from typing import IO, Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.utils.dateparse import parse_datetime
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.exceptions import ParseError
from rest_framework.parsers import JSONParser

LARGEST_ID = 2**63 - 1


class BoundedJSONParser(JSONParser):
    def parse(self, stream: IO[Any], media_type: Any = None, parser_context: Any = None) -> Any:
        most = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        body = stream.read(most + 1)
        if len(body) > most:
            raise RequestDataTooBig
        try:
            return super().parse(io.BytesIO(body), media_type)  # JSON is always UTF-8.
        except RecursionError:
            raise ParseError(_("The JSON is nested too deeply.")) from None


class Strict(serializers.Serializer[Any]):
    """Refuses a name that it does not know, since a misspelt one would otherwise do nothing."""

    ignored: tuple[str, ...] = ()  # What an answer has as well, so that it can be sent back.

    def to_internal_value(self, data: Any) -> Any:
        known = {*self.fields, *self.ignored}
        names = [name for name in data if name not in known] if isinstance(data, Mapping) else []
        problem = _("There is no such field. Expected one of: %(names)s.")
        errors = {name: [problem % {"names": ", ".join(self.fields)}] for name in names}
        if self.parent and isinstance(data, Mapping):  # A PATCH replaces what is nested, whole.
            lacking = (n for n, field in self.fields.items() if field.required and n not in data)
            errors |= {name: [str(self.error_messages["required"])] for name in lacking}
        try:
            values = super().to_internal_value(data)
        except serializers.ValidationError as error:
            by_field: Any = error.detail
            raise serializers.ValidationError(by_field | errors) from None
        if errors:
            raise serializers.ValidationError(errors)
        return values


class IdField(serializers.IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=1, max_value=LARGEST_ID, **options)


class MomentField(serializers.DateTimeField):
    """A time with its offset. It is given back on the company's clock."""

    def to_internal_value(self, value: Any) -> datetime:
        try:
            moment = parse_datetime(value)
        except (TypeError, ValueError):
            moment = None
        if moment is None or moment.tzinfo is None:
            problem = _("Give a time with its offset, as in 2027-03-02T08:30:00+09:00.")
            raise serializers.ValidationError(problem)
        if not 1900 < moment.year < 9000:
            raise serializers.ValidationError(_("Check the year."))
        return moment.astimezone(self.default_timezone())
