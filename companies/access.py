"""How a company's page says who may open it."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.http import HttpRequest

from companies.actors import Actor
from companies.models import Company, Role, User

ViewT = TypeVar("ViewT", bound=Callable[..., Any])


class CompanyRequest(HttpRequest):
    """A request as `CompanyMiddleware` hands it to a company's page."""

    user: User
    company: Company
    actor: Actor
    menu_path: str  # Set it where a page is not under the address of its menu item.


def needs(role: Role, *, to_post: Role | None = None) -> Callable[[ViewT], ViewT]:
    """The least role for this page. A company's page without one is never served."""

    def mark(view: ViewT) -> ViewT:
        view.least_roles = (role, to_post or role)  # type: ignore[attr-defined]
        return view

    return mark
