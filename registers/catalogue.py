"""Every register of the install."""

from collections.abc import Iterable
from graphlib import TopologicalSorter
from typing import Any, TypeVar

from registers.register import Register

RegisterT = TypeVar("RegisterT", bound=Register[Any])

REGISTERS: dict[str, Register[Any]] = {}


def add(register: RegisterT) -> RegisterT:
    if REGISTERS.setdefault(register.name, register) is not register:
        raise ValueError(f"There are two registers named {register.name}.")
    return register


def in_loading_order(registers: Iterable[Register[Any]]) -> list[Register[Any]]:
    """Each after those that it refers to."""
    registers = list(registers)
    needs = {
        register: [
            other
            for other in registers
            if other.model is not register.model
            and any(binding.target is other.model for binding in register.bindings.values())
        ]
        for register in registers
    }
    return list(TopologicalSorter(needs).static_order())
