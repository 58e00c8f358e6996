"""Every register of the install."""

import re
from collections.abc import Iterable
from graphlib import TopologicalSorter
from typing import Any, TypeVar

from companies import audit_labels
from companies.models import Company
from companies.navigation import MenuItem, add_to_menu
from registers.register import Register

RegisterT = TypeVar("RegisterT", bound=Register[Any])

REGISTERS: dict[str, Register[Any]] = {}


def add(register: RegisterT) -> RegisterT:
    if REGISTERS.setdefault(register.name, register) is not register:
        raise ValueError(f"There are two registers named {register.name}.")
    audit_labels.THINGS[register.name] = register.table.title
    if register.section:
        add_to_menu(
            MenuItem(
                register.section,
                register.table.title,
                "register-list",
                (register.name,),
                position=register.position,
            )
        )
    return register


def find(company: Company, slug: str) -> Register[Any] | None:
    """The inverse of `Register.slug`."""
    name, _, parent_pk = slug.partition("-")
    register = REGISTERS.get(name)
    if register is None or bool(register.parent_field) != bool(parent_pk):
        return None
    if not parent_pk:
        return register
    parents = register.parent_model.objects.filter(company=company)
    parent = (
        parents.filter(pk=parent_pk).first() if re.fullmatch("[0-9]{1,18}", parent_pk) else None
    )
    return register.of(parent) if parent else None


def register_of(model: type[Any]) -> Register[Any] | None:
    return next((register for register in REGISTERS.values() if register.model is model), None)


def in_loading_order(registers: Iterable[Register[Any]]) -> list[Register[Any]]:
    """Each after those that it refers to."""
    registers = list(registers)
    needs = {
        register: [
            other
            for other in registers
            if other.model is not register.model
            and (
                any(field.related_model is other.model for field in register.model._meta.fields)
                or other.name in register.loads_after
                or any(column.refers_to == other.name for column in register.table.columns)
            )
        ]
        for register in registers
    }
    return list(TopologicalSorter(needs).static_order())
