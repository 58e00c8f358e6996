"""Demo companies, their logins, and a plan of each kind to look at."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress

from django.db import transaction

from companies.actors import Actor, Refusal
from companies.middleware import working_for
from companies.models import Company, Membership, Role, User
from planning import review
from planning.desks import DemoSlug, Then, Work, get_desk
from planning.models import Run, Version
from planning.planners import KINDS
from planning.runs import start_run
from planning.sources import from_company

COMPANIES = {"demo-bus": "Demo Bus", "demo-rail": "Demo Rail"}
LOGINS = {role: f"{role.name.lower()}@demo.example" for role in Role}


class Demo:
    def __init__(self) -> None:
        self.to_review: list[tuple[Run, Then]] = []

    @contextmanager
    def company(self, slug: DemoSlug = "demo-bus") -> Iterator[Actor]:
        """The planner of a demo company, with that company in scope."""
        company, created = Company.objects.get_or_create(
            slug=slug, defaults={"name": COMPANIES[slug], "time_zone": "Asia/Seoul"}
        )
        if created:
            for role, email in LOGINS.items():
                person, _ = User.objects.get_or_create(email=email)
                Membership.objects.create(company=company, user=person, role=role)
        with working_for(company):
            yield _member(company, Role.PLANNER)

    def plan(
        self,
        actor: Actor,
        kind: str,
        work: Work,
        settings: Mapping[str, str] | None = None,
        time_limit: float = 5,
        then: Then = "leave",
    ) -> None:
        source = from_company(actor.company, kind, work).with_settings(settings or {})
        self.to_review.append((start_run(actor, source, time_limit=time_limit), then))

    def review_finished(self) -> None:
        """Submits and approves the plans whose runs have ended, as `plan` was asked to."""
        for run, then in list(self.to_review):
            # Someone may be using the demo already, and have got in the way.
            with working_for(run.company), suppress(Refusal):
                run.refresh_from_db()
                if run.unfinished:
                    continue
                self.to_review.remove((run, then))
                version = Version.objects.filter(run=run, state=Version.State.DRAFT).first()
                if version and then != "leave":
                    review.submit(_member(run.company, Role.PLANNER), version)
                if version and then == "approve":
                    approver = _member(run.company, Role.APPROVER)
                    review.approve(approver, version, accept_uncovered=True, accept_changes=True)


def is_loaded() -> bool:
    return Company.objects.filter(slug__in=COMPANIES).exists()


@transaction.atomic
def load() -> Demo:
    demo = Demo()
    with demo.company():
        pass  # It has its logins whichever planners there are.
    for kind in KINDS:
        get_desk(kind).load_demo(demo)
    return demo


def set_password(password: str) -> None:
    """Hashing is slow by design, so the demo's logins share one hash."""
    holder = User()
    holder.set_password(password)
    User.objects.filter(email__in=LOGINS.values()).update(password=holder.password)


def _member(company: Company, role: Role) -> Actor:
    return Actor.of(company.memberships.get(user__email=LOGINS[role]))
