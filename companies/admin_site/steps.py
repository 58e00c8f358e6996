"""Buttons in the admin. Each leads to a page of its own, and from there to a service.

@step(_("Reject"), Role.APPROVER, form=RejectForm, when=awaits_decision)
def reject(self, actor, version, reason):
    review.reject(actor, version, reason)
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from django import forms

from companies.actors import Actor
from companies.models import Role

MethodT = TypeVar("MethodT", bound=Callable[..., Any])
When = Callable[[Actor, Any], object]


@dataclass(frozen=True)
class Button:
    label: object
    role: Role
    when: When | None  # Only hides the button. The service is what refuses.
    on_list: bool
    is_step: bool = False
    form: Callable[..., forms.BaseForm] = forms.Form
    form_options: Callable[[Actor, Any], dict[str, Any]] | None = None
    explanation: object = ""
    in_bulk: bool = False


def step(
    label: object,
    role: Role,
    *,
    form: Callable[..., forms.BaseForm] = forms.Form,
    form_options: Callable[[Actor, Any], dict[str, Any]] | None = None,
    explanation: object = "",
    when: When | None = None,
    on_list: bool = False,
    in_bulk: bool = False,
) -> Callable[[MethodT], MethodT]:
    """Asks for confirmation or for a form, then calls `method(actor, row, **cleaned_data)`.

    `on_list` puts the button on the list, and the method gets no row. `in_bulk` also offers a step
    without a form for the rows ticked in the list. The method may return a message to show, a row
    to go to, or a response.
    """
    return _mark(Button(label, role, when, on_list, True, form, form_options, explanation, in_bulk))


def page(
    label: object, role: Role, *, when: When | None = None, on_list: bool = False
) -> Callable[[MethodT], MethodT]:
    """A view of your own, `method(request, row)`. With no label it gets no button."""
    return _mark(Button(label, role, when, on_list))


def buttons_of(admin_class: type) -> dict[str, Button]:
    """By the method's name, in the order in which they were declared."""
    names = [name for cls in reversed(admin_class.__mro__) for name in vars(cls)]
    marks = {name: getattr(getattr(admin_class, name, None), "button", None) for name in names}
    return {name: mark for name, mark in marks.items() if isinstance(mark, Button)}


def _mark(button: Button) -> Callable[[MethodT], MethodT]:
    def mark(method: MethodT) -> MethodT:
        method.button = button  # type: ignore[attr-defined]
        return method

    return mark
