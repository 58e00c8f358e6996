"""An operation's declaration, and its entry in the OpenAPI document."""

from dataclasses import dataclass
from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse
from rest_framework.serializers import Serializer

from api.conventions import idempotency
from api.conventions.problems import MEDIA_TYPE, ProblemSerializer, status_phrase
from companies.models import Role

Shape = type[Serializer[Any]]


@dataclass(frozen=True)
class Operation:
    name: str  # What a generated client calls it.
    role: Role  # The least that staff need.
    scopes: tuple[str, ...] = ()  # A partner's key needs one of them. With none, it is shut out.
    query: Shape | None = None
    body: Shape | None = None
    answer: Shape | None = None
    status: int = 200  # With 201 or 202, it honours Idempotency-Key.
    location: str = ""  # The name of the address at which the answer's id is found.
    files: tuple[str, ...] = ()  # The media types of an answer that is a file.
    guarded: bool = False  # It honours If-Match, against the endpoint's `current`.
    is_slow: bool = False  # Too slow for one transaction. See `idempotency.once`.

    @property
    def creates(self) -> bool:
        return self.status in (201, 202)


def schema_options(operation: Operation, method: str, docstring: str) -> dict[str, Any]:
    """For `extend_schema`."""
    summary, _, more = docstring.partition("\n")
    access = f"Staff: {operation.role.name.lower()} or above."
    if operation.scopes:
        access += f" Partners: {' or '.join(f'`{scope}`' for scope in operation.scopes)}."
    return {
        "operation_id": operation.name,
        "summary": summary.removesuffix("."),
        "description": f"{more.strip()}\n\n{access}".strip(),
        "request": operation.body,
        "parameters": [*filter(None, [operation.query]), *_headers(operation, method)],
        "responses": _responses(operation, method),
    }


def _headers(operation: Operation, method: str) -> list[OpenApiParameter]:
    def header(name: str, description: str = "", **options: Any) -> OpenApiParameter:
        return OpenApiParameter(name, str, "header", description=description, **options)

    headers = []
    if method == "get":
        headers.append(header("If-None-Match"))
    if operation.guarded:
        headers.append(header("If-Match", "The ETag that you last read."))
    if operation.creates:
        headers.append(header(idempotency.HEADER, pattern=idempotency.PATTERN))
    if operation.location:
        headers.append(header("Location", response=[operation.status], required=True))
    if method == "get" or (operation.guarded and operation.answer):
        headers.append(header("ETag", response=[operation.status], required=True))
    return headers


def _responses(operation: Operation, method: str) -> dict[Any, Any]:
    def answer(status: int, shape: Any = None) -> OpenApiResponse:
        return OpenApiResponse(shape, status_phrase(status))

    # Generators go by the first type, and must hand over bytes whichever file is asked for.
    files = ("application/octet-stream", *operation.files) if operation.files else ()
    responses: dict[Any, Any] = {
        (200, media_type): answer(200, OpenApiTypes.BINARY) for media_type in files
    } or {operation.status: answer(operation.status, operation.answer)}
    if method == "get":
        responses[304] = answer(304)
    problems = {400, 401, 403, 404, 409, 429}
    problems |= {413, 415} if operation.body else set()
    problems |= {412} if method != "get" else set()
    problems |= {422} if operation.creates else set()
    return responses | {(s, MEDIA_TYPE): answer(s, ProblemSerializer) for s in sorted(problems)}
