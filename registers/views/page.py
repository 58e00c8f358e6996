"""What every page of a register starts from."""

from typing import Any

from django.http import Http404

from companies.access import CompanyRequest
from registers.catalogue import find, register_of
from registers.register import Register

PAGES = ("list", "add", "import", "export", "template")


def register_or_404(request: CompanyRequest, slug: str, to_change: bool = False) -> Register[Any]:
    register = find(request.company, slug)
    if register is None:
        raise Http404
    if to_change:
        request.actor.require(register.role)
    return register


def register_context(request: CompanyRequest, register: Register[Any]) -> dict[str, Any]:
    company = request.company
    context = {
        "register": register,
        "table": register.table,
        "may_change": request.actor.has(register.role),
        "urls": {page: register.url(company, page) for page in PAGES},
    }
    if register.parent and (parents := register_of(register.parent_model)):
        request.menu_path = parents.url(company)
        context["parent_url"] = parents.row_url(company, register.parent.pk) or parents.url(company)
    return context
