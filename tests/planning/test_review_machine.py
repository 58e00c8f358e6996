"""Random walks through the review, beside a plain model of what should happen."""

from collections import Counter
from dataclasses import replace
from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from companies.actors import Refusal
from companies.models import AuditEvent
from planning import review
from planning.desks import Work
from planning.models import DayInForce, Version
from tests.plans import DAY, solved, uploaded

NEXT_DAY = DAY + timedelta(days=1)
WHO, WHICH = st.integers(0, 3), st.integers(0, 4)


class Review(RuleBasedStateMachine):
    def __init__(self, people, happened):
        super().__init__()
        self.people, self.happened = people, happened
        self.start = transaction.savepoint()
        self.versions = Version.objects.select_related("plan", "company").in_bulk()
        self.states = dict.fromkeys(self.versions, "draft")
        self.submitters, self.in_force, self.approvals = {}, {}, 0

    def teardown(self):
        transaction.savepoint_rollback(self.start)

    def attempt(self, service, actor, pk, allowed, *args):
        try:
            service(actor, self.versions[pk], *args)
        except (Refusal, PermissionDenied):
            assert not allowed
        else:
            assert allowed
        self.happened[service.__name__, allowed] += 1
        return allowed

    @rule(who=WHO, which=WHICH)
    def submit(self, who, which):
        actor, pk = self.people[who], sorted(self.versions)[which]
        allowed = actor.may_plan and self.states[pk] in ("draft", "rejected", "superseded")
        if self.attempt(review.submit, actor, pk, allowed):
            self.states[pk], self.submitters[pk] = "submitted", actor.user

    @rule(who=WHO, which=WHICH)
    def withdraw(self, who, which):
        actor, pk = self.people[who], sorted(self.versions)[which]
        theirs = actor.user in (self.versions[pk].author, self.submitters.get(pk))
        if self.attempt(review.withdraw, actor, pk, theirs and self.states[pk] == "submitted"):
            self.states[pk] = "draft"

    @rule(who=WHO, which=WHICH)
    def reject(self, who, which):
        actor, pk = self.people[who], sorted(self.versions)[which]
        allowed = actor.may_approve and self.states[pk] == "submitted"
        if self.attempt(review.reject, actor, pk, allowed, "No"):
            self.states[pk] = "rejected"

    @rule(who=WHO, which=WHICH)
    def approve(self, who, which):
        actor, pk = self.people[who], sorted(self.versions)[which]
        version = self.versions[pk]
        allowed = actor.may_approve and self.states[pk] == "submitted"
        allowed = allowed and actor.user != version.author and version.quality != "broken"
        if self.attempt(review.approve, actor, pk, allowed):
            earlier = set(self.in_force.values())
            self.in_force |= dict.fromkeys(version.plan.days, pk)
            for gone in earlier - set(self.in_force.values()):
                self.states[gone] = "superseded"
                self.happened["superseded"] += 1
            self.states[pk] = "approved"
            self.approvals += 1

    @invariant()
    def the_database_agrees(self):
        assert dict(Version.objects.values_list("pk", "state")) == self.states
        assert dict(DayInForce.objects.values_list("day", "version")) == self.in_force
        assert AuditEvent.objects.filter(action="version.approved").count() == self.approvals


def test_the_review_keeps_its_invariants(viewer, planner, approver, administrator):
    source = uploaded(planner)
    for author, days in [
        (planner, (DAY,)),
        (approver, (DAY,)),
        (planner, (DAY, NEXT_DAY)),
        (planner, (NEXT_DAY,)),
    ]:
        solved(author, replace(source, work=Work(days)))
    Version.objects.filter(pk=solved(planner, source).pk).update(quality="broken")
    people = [approver, administrator, planner, viewer]
    happened = Counter()

    run_state_machine_as_test(
        lambda: Review(people, happened), settings=settings(max_examples=15, stateful_step_count=50)
    )
    for step in ("submit", "withdraw", "reject", "approve"):
        assert happened[step, True]
        assert happened[step, False]
    assert happened["superseded"]
