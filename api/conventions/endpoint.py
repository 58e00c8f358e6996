"""The base of every endpoint. One declaration drives an operation's behaviour and its document.

    class Run(Endpoint):
        @operation("get_run", Role.VIEWER, answer=RunSerializer)
        def get(self, request, id):
            return find(runs, id)

A method finds its validated `query` and `body` on `self`, and returns what `answer` serializes.
"""

from collections.abc import Callable
from contextlib import ExitStack, nullcontext
from functools import wraps
from inspect import getdoc
from typing import Any

from django.db import transaction
from django.http import HttpResponseBase
from django.urls import reverse
from django.utils.cache import patch_cache_control
from drf_spectacular.utils import extend_schema
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from api.conventions.bodies import Strict
from api.conventions.describing import Operation, Shape, schema_options
from api.conventions.etags import etag_of, not_modified, require_match
from api.conventions.idempotency import once
from companies.actors import Actor
from companies.middleware import working_for
from companies.models import Role

Method = Callable[..., Any]


class AlwaysJSON(DefaultContentNegotiation):
    """An address has one form of answer, so `Accept: text/csv` must not refuse a CSV file."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class Endpoint(APIView):
    content_negotiation_class = AlwaysJSON
    http_method_names = ["get", "head", "post", "put", "patch", "delete"]

    actor: Actor
    query: dict[str, Any]
    body: dict[str, Any]

    def current(self, **address: Any) -> Any:
        """For a guarded operation: the answer whose ETag If-Match must give, or None."""
        raise NotImplementedError

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> HttpResponseBase:
        with ExitStack() as self._until_answered:
            response = super().dispatch(request, *args, **kwargs)
        patch_cache_control(response, private=True, no_cache=True)
        return response

    def perform_authentication(self, request: Any) -> None:
        self.actor = request.user
        self._until_answered.enter_context(working_for(self.actor.company))

    def shown(self, shape: Shape, thing: Any) -> Any:
        return shape(thing, context={"actor": self.actor, "request": self.request}).data


def operation(name: str, role: Role, *scopes: str, doc: str = "", **options: Any) -> Method:
    """See `Operation`. The docstring, or else `doc`, describes it in the OpenAPI document."""
    declared = Operation(name, role, scopes, **options)

    def declare(method: Method) -> Method:
        @wraps(method)
        def serve(self: Endpoint, request: Request, **address: Any) -> HttpResponseBase:
            def act() -> Any:
                if declared.body:
                    is_change = request.method == "PATCH"
                    self.body = _validated(declared.body(data=request.data, partial=is_change))
                is_conditional = (
                    "If-Match" in request.headers and request.method not in SAFE_METHODS
                )
                # Slow work would keep the company's lock from everyone, so it only checks first.
                with (
                    transaction.atomic()
                    if is_conditional and not declared.is_slow
                    else nullcontext()
                ):
                    if is_conditional:
                        _check_if_match(self, declared, address)
                    return _answer(self, declared, method(self, request, **address))

            self.query = _validated((declared.query or Strict)(data=_only_values(request)))
            return once(request, act, is_slow=declared.is_slow) if declared.creates else act()

        serve.access = (role, scopes)  # type: ignore[attr-defined]
        described = schema_options(declared, method.__name__, getdoc(method) or doc)
        return extend_schema(**described)(serve)

    return declare


@transaction.atomic
def _check_if_match(endpoint: Endpoint, declared: Operation, address: dict[str, Any]) -> None:
    endpoint.actor.company.lock()
    current = endpoint.current(**address) if declared.guarded else None
    require_match(endpoint.request, "" if current is None else etag_of(current))


def _validated(serializer: Any) -> dict[str, Any]:
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)


def _only_values(request: Request) -> dict[str, Any]:
    """A repeated parameter stays a list, which its field refuses rather than keep the last."""
    lists = request.query_params.lists()
    return {name: values[0] if len(values) == 1 else values for name, values in lists}


def _answer(endpoint: Endpoint, declared: Operation, result: Any) -> HttpResponseBase:
    request, response = endpoint.request, result
    if declared.answer:
        data = endpoint.shown(declared.answer, result)
        response = Response(data, declared.status, headers={"ETag": etag_of(data)})
        if declared.location:
            path = reverse(f"api:{declared.location}", args=[*_parents(endpoint), data["id"]])
            response["Location"] = request.build_absolute_uri(path)
    elif not declared.files:
        return Response(status=declared.status)
    elif "ETag" not in response:
        response["ETag"] = etag_of(response.content)
    is_reading = request.method in ("GET", "HEAD")
    return (is_reading and not_modified(request, response["ETag"])) or response


def _parents(endpoint: Endpoint) -> list[int]:
    return [endpoint.kwargs["parent_id"]] if "parent_id" in endpoint.kwargs else []
