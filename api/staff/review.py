"""Submitting, approving, rejecting and discussing versions."""

from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from api.conventions.bodies import Strict
from api.conventions.endpoint import operation
from api.conventions.finding import find
from api.conventions.paging import PageQuery, page_of, paged
from api.staff.shapes import (
    TableChangesSerializer,
    VersionEndpoint,
    VersionSerializer,
    versions,
    words,
)
from api.staff.work import PersonField
from companies.models import Role
from planning import review
from planning.models import Comment, Version

tagged = extend_schema(tags=["review"])
A_STEP: dict[str, Any] = {"answer": VersionSerializer, "guarded": True}


class ReplacementSerializer(serializers.Serializer[Any]):
    version = serializers.IntegerField(source="version.pk")
    days_lost = serializers.ListField(child=serializers.DateField())
    days_kept = serializers.ListField(child=serializers.DateField())


class ApprovalSerializer(serializers.Serializer[Any]):
    replaces = serializers.SerializerMethodField()
    replacements = ReplacementSerializer(many=True, help_text="Each of `replaces`, day by day.")
    objections = words(help_text="Any of these forbids it.")
    uncovered = serializers.IntegerField()
    changed_inputs = TableChangesSerializer(many=True, source="changes.tables")
    source_gone = serializers.CharField(source="changes.source_gone")
    fingerprint = serializers.CharField()

    def get_replaces(self, approval: review.Approval) -> list[int]:
        return [version.pk for version in approval.replaces]


class AcceptanceSerializer(Strict):
    accept_uncovered = serializers.BooleanField(default=False)
    accept_changes = serializers.BooleanField(default=False)
    fingerprint = serializers.CharField(
        required=False, help_text="From the GET, to be refused if anything has changed since."
    )


class ReasonSerializer(Strict):
    reason = serializers.CharField(max_length=review.LONGEST_COMMENT)


class CommentSerializer(Strict):
    id = serializers.IntegerField(read_only=True)
    author = PersonField(read_only=True)
    created_at = serializers.DateTimeField(read_only=True)
    body = serializers.CharField(max_length=review.LONGEST_COMMENT)


@tagged
class Submit(VersionEndpoint):
    @operation("submit_version", Role.PLANNER, **A_STEP)
    def post(self, request: Request, id: int) -> Version:
        """Ask for approval."""
        review.submit(self.actor, find(versions(), id))
        return find(versions(), id)


@tagged
class Withdraw(VersionEndpoint):
    @operation("withdraw_version", Role.PLANNER, **A_STEP)
    def post(self, request: Request, id: int) -> Version:
        """Make a submitted version a draft again."""
        review.withdraw(self.actor, find(versions(), id))
        return find(versions(), id)


@tagged
class Approve(VersionEndpoint):
    @operation("consider_version", Role.APPROVER, answer=ApprovalSerializer)
    def get(self, request: Request, id: int) -> review.Approval:
        """See what approving a version would mean now."""
        return review.consider(self.actor, find(versions(), id))

    @operation("approve_version", Role.APPROVER, body=AcceptanceSerializer, **A_STEP)
    def post(self, request: Request, id: int) -> Version:
        """Put a submitted version in force."""
        review.approve(self.actor, find(versions(), id), **self.body)
        return find(versions(), id)


@tagged
class Reject(VersionEndpoint):
    @operation("reject_version", Role.APPROVER, body=ReasonSerializer, **A_STEP)
    def post(self, request: Request, id: int) -> Version:
        """Reject a submitted version."""
        review.reject(self.actor, find(versions(), id), self.body["reason"])
        return find(versions(), id)


@tagged
class Retire(VersionEndpoint):
    @operation("retire_version", Role.APPROVER, body=ReasonSerializer, **A_STEP)
    def post(self, request: Request, id: int) -> Version:
        """Take an approved version out of force, with none in its place."""
        review.retire(self.actor, find(versions(), id), self.body["reason"])
        return find(versions(), id)


@tagged
class Comments(VersionEndpoint):
    @operation("list_comments", Role.VIEWER, query=PageQuery, answer=page_of(CommentSerializer))
    def get(self, request: Request, id: int) -> Any:
        """List a version's comments, oldest first."""
        comments = find(versions(), id).comments.select_related("author")
        return paged(request, self.query, comments, newest_first=False)

    @operation(
        "add_comment",
        Role.PLANNER,
        body=CommentSerializer,
        answer=CommentSerializer,
        status=201,
        guarded=True,
    )
    def post(self, request: Request, id: int) -> Comment:
        """Comment on a version."""
        return review.comment(self.actor, find(versions(), id), self.body["body"])


urlpatterns = [
    path("versions/<int:id>/submit/", Submit.as_view(), name="submit"),
    path("versions/<int:id>/withdraw/", Withdraw.as_view(), name="withdraw"),
    path("versions/<int:id>/approve/", Approve.as_view(), name="approve"),
    path("versions/<int:id>/reject/", Reject.as_view(), name="reject"),
    path("versions/<int:id>/retire/", Retire.as_view(), name="retire"),
    path("versions/<int:id>/comments/", Comments.as_view(), name="comments"),
]
