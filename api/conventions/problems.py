"""The one shape of every error: RFC 9457 problem details, with errors by field."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from http import HTTPStatus
from typing import Any

from django.core.exceptions import PermissionDenied, RequestDataTooBig, SuspiciousOperation
from django.db import InterfaceError, OperationalError
from django.http import Http404, JsonResponse
from django.utils.translation import gettext as _
from rest_framework import exceptions, serializers

from companies import storage
from companies.actors import Refusal
from sheets.faults import BadInput, Fault

logger = logging.getLogger(__name__)

MEDIA_TYPE = "application/problem+json"
MOST_ERRORS = 1000
# Python 3.13 took RFC 9110's new names for these. Clients should not see which Python we run on.
_RENAMED = {
    413: "Request Entity Too Large",
    414: "Request-URI Too Long",
    416: "Requested Range Not Satisfiable",
    422: "Unprocessable Entity",
}


def status_phrase(status: int) -> str:
    return _RENAMED.get(status) or HTTPStatus(status).phrase


class Problem(Exception):
    def __init__(
        self,
        status: int,
        code: str,
        detail: str,
        errors: Sequence[Mapping[str, Any]] = (),
        headers: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(detail)
        self.status, self.code, self.detail = status, code, detail
        self.errors, self.headers = errors, headers

    def response(self) -> JsonResponse:
        body = {
            "type": "about:blank",
            "title": status_phrase(self.status),
            "status": self.status,
            "code": self.code,
            "detail": self.detail,
            "errors": self.errors[:MOST_ERRORS],
        }
        return JsonResponse(
            body,
            status=self.status,
            reason=status_phrase(self.status),
            content_type=MEDIA_TYPE,
            headers=self.headers,
        )


class FaultSerializer(serializers.Serializer[Any]):
    field = serializers.CharField(
        help_text="A field, as in `legs.0.departure`, or a file's column. Blank for the whole."
    )
    detail = serializers.CharField()
    table = serializers.CharField(required=False)
    row = serializers.IntegerField(required=False, help_text="As a spreadsheet numbers it.")
    value = serializers.CharField(required=False)
    option = serializers.CharField(
        required=False, help_text="The reading option that would settle it."
    )


class ProblemSerializer(serializers.Serializer[Any]):
    """RFC 9457. Programs go by `status` and `code`; `detail` is for people."""

    type = serializers.CharField()
    title = serializers.CharField()
    status = serializers.IntegerField()
    code = serializers.CharField()
    detail = serializers.CharField()
    errors = FaultSerializer(many=True)  # type: ignore[assignment]


def fault_json(fault: Fault) -> dict[str, Any]:
    where = {name: getattr(fault, name) for name in ("table", "row", "value", "option")}
    return {"field": fault.column, "detail": str(fault.problem)} | {
        name: value for name, value in where.items() if value
    }


def nested_fault_json(fault: Fault, first_row: int) -> dict[str, Any]:
    """For a table that came as a JSON list of the same name."""
    place = [fault.table, str(fault.row - first_row)] if fault.row else []
    return {"field": ".".join(filter(None, [*place, fault.column])), "detail": str(fault.problem)}


def invalid(errors: Sequence[Mapping[str, Any]]) -> Problem:
    return Problem(400, "invalid", _("The request has faults, listed in “errors”."), errors)


def wrong(field: str, detail: str) -> Problem:
    return invalid([{"field": field, "detail": detail}])


def not_found() -> Problem:
    return Problem(404, "not_found", _("There is nothing here that this key may see."))


def answer_for(error: Exception, context: Mapping[str, Any]) -> JsonResponse:
    """REST framework's exception handler."""
    return _problem(error).response()


def _problem(error: Exception) -> Problem:
    match error:
        case Problem():
            return error
        case exceptions.ValidationError():
            return invalid(list(_by_field(error.detail)))
        case BadInput():
            return invalid([fault_json(fault) for fault in error.faults])
        case Refusal():
            return Problem(409, error.code, error.message)
        case PermissionDenied():
            return Problem(403, "forbidden", str(error))
        case Http404():
            return not_found()
        case exceptions.APIException():
            return Problem(error.status_code, error.default_code, str(error.detail))
        case RequestDataTooBig():
            return Problem(413, "too_large", _("The body is too large. Import a file instead."))
        case SuspiciousOperation():
            return Problem(400, "parse_error", _("The request cannot be read."))
    logger.error("An API request failed", exc_info=error)
    if reason := storage.failure_behind(error):
        headers = {"Retry-After": str(storage.RETRY_SECONDS)}
        return Problem(503, "storage_failed", str(reason), headers=headers)
    if isinstance(error, OperationalError | InterfaceError):
        detail = _("The database is busy or away. Try again shortly.")
        return Problem(503, "unavailable", detail, headers={"Retry-After": "5"})
    return Problem(500, "error", _("Something went wrong on our side. The log has the details."))


def _by_field(detail: Any, path: tuple[str, ...] = ()) -> Iterator[dict[str, str]]:
    if isinstance(detail, Mapping):
        for name, inner in detail.items():
            whole = name in ("non_field_errors", "__all__")
            yield from _by_field(inner, path if whole else (*path, str(name)))
    elif isinstance(detail, list):
        for index, inner in enumerate(detail):
            yield from _by_field(inner, path if isinstance(inner, str) else (*path, str(index)))
    else:
        yield {"field": ".".join(path), "detail": str(detail)}
