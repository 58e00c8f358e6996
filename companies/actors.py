"""Who is acting. Services take an Actor, so pages, admin and API are held to the same rules."""

from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from companies.models import Company, Membership, Role, User
from companies.models.audit import Channel


class Refusal(Exception):
    """A rule forbids what was asked. The message says which, and what would mend it."""

    def __init__(self, message: str, code: str = "refused") -> None:
        super().__init__(message)
        self.message = message
        self.code = code


@dataclass(frozen=True)
class Actor:
    company: Company
    name: str
    channel: Channel
    user: User | None = None
    role: Role | None = None  # Partners have none.

    @classmethod
    def of(cls, membership: Membership, channel: Channel = Channel.PAGES) -> "Actor":
        user = membership.user
        return cls(membership.company, user.email, channel, user, Role(membership.role))

    @classmethod
    def system(cls, company: Company, on_behalf_of: User | None = None) -> "Actor":
        """A worker or a command, finishing what was permitted when it was asked for."""
        name = on_behalf_of.email if on_behalf_of else "Baecha"
        return cls(company, name, Channel.SYSTEM, on_behalf_of, Role.ADMINISTRATOR)

    def has(self, role: Role) -> bool:
        return self.role is not None and self.role >= role

    def require(self, role: Role) -> None:
        if not self.has(role):
            raise PermissionDenied(
                _("This needs the role %(role)s. An administrator can give it to you.")
                % {"role": role.label}
            )

    @property
    def may_plan(self) -> bool:
        return self.has(Role.PLANNER)

    @property
    def may_approve(self) -> bool:
        return self.has(Role.APPROVER)

    @property
    def may_administer(self) -> bool:
        return self.has(Role.ADMINISTRATOR)
