from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest


def page_of(request: HttpRequest, rows: Any, size: int = 50) -> "Page[Any]":
    """The page that `?page=` asks for, to go with the `site/pager.html` template."""
    return Paginator(rows, size).get_page(request.GET.get("page"))
