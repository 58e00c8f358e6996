"""Where a file's tables may go."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from companies.actors import Actor
from companies.models import Company
from registers.catalogue import REGISTERS, register_of
from registers.register import Register
from registers.services import save_row


@dataclass(frozen=True)
class Destinations:
    """`target` is the register on whose page the file was uploaded, if any."""

    company: Company
    target: Register[Any] | None

    @property
    def registers(self) -> dict[str, Register[Any]]:
        """Those with a parent are left out unless it is known, or can be asked for by name."""
        return {
            name: register
            for name, register in REGISTERS.items()
            if not register.parent_field
            or self.given_parent(register.parent_model)
            or named_parents(register)
        }

    def given_parent(self, model: type[Any]) -> Any:
        parent = self.target.parent if self.target else None
        return parent if isinstance(parent, model) else None

    def parent(self, parents: Register[Any], names: Mapping[str, str]) -> Any:
        """None if it has yet to be added."""
        binding = parents.bindings[parents.table.key[0]]
        named = parents.records(self.company).filter(**{binding.lookup: names.get(parents.name)})
        return self.given_parent(parents.model) or named.first()

    def sure_parent(self, actor: Actor, parents: Register[Any], names: Mapping[str, str]) -> Any:
        values = {parents.table.key[0]: names.get(parents.name) or None}
        return self.parent(parents, names) or save_row(actor, parents, values)

    def bound(self, actor: Actor, register: Register[Any], names: Mapping[str, str]) -> Any:
        if not register.parent_field:
            return register
        if parents := named_parents(register):
            return register.of(self.sure_parent(actor, parents, names))
        return register.of(self.given_parent(register.parent_model))


def named_parents(register: Register[Any]) -> Register[Any] | None:
    """The register of its parents, if a name is all that it takes to add one."""
    parents = register_of(register.parent_model) if register.parent_field else None
    if parents is None or parents.parent_field or len(parents.table.key) != 1:
        return None
    required = {column.name for column in parents.table.columns if column.required}
    return parents if required <= set(parents.table.key) else None
