"""A register: a declared table, bound to the model that keeps its rows.

Declare one in an app's `registers.py`, which is imported at start:

    class Schools(Register[School]):
        table = tables.SCHOOLS
        model = School
        fields = {"place_id": "place"}
        section = Section.DEMAND

    SCHOOLS = add(Schools())

A column is kept in the field of its own name unless `fields` says otherwise. Times are integers,
lists are JSON, and a blank text is "". A foreign key stands for the `code` of the row it points at.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, Self, TypeVar

from django.db.models import QuerySet

from companies.actors import Actor
from companies.models import Company, CompanyOwned, Role
from companies.navigation import Link, Section
from registers.bindings import Binding
from sheets.cells import format_cell
from sheets.tables import Row, Sheet, Table
from sheets.text import Text

ModelT = TypeVar("ModelT", bound=CompanyOwned)


@dataclass
class Change(Generic[ModelT]):
    record: ModelT  # With the new values on it.
    before: Row | None  # None for a row that is being added.
    after: Row
    index: int = 0  # Its place in the sheet that it came in.
    given: Collection[str] = ()  # The columns that its file or form had, blank or not.


class Register(Generic[ModelT]):
    table: Table
    model: type[ModelT]
    fields: Mapping[str, str] = {}
    fixed: Mapping[str, Any] = {}  # Field values that all its rows have, where a model is shared.
    creates: tuple[str, ...] = ()  # Columns whose unknown ids are added instead of refused.
    match_on: tuple[str, ...] = ()  # For a table without a key: what makes two rows the same one.
    parent_field = ""  # The foreign key to what each set of rows belongs to. See `of`.
    loads_after: tuple[str, ...] = ()  # Registers that its checks read, beside those it refers to.
    role = Role.PLANNER  # The least that may change it.

    section: Section | None = None  # Where the menu lists it.
    position = 50
    filters: tuple[str, ...] = ()
    list_order: tuple[str, ...] = ()  # As for `order_by`. See `shown_order`.
    list_template = "registers/list.html"  # To extend, with `list_context`.
    form_template = "registers/form.html"

    parent: Any = None

    # Hooks. Pages, admin, imports and the API all pass through them.

    def check_row(self, row: Row) -> Iterable[tuple[str, Text]]:
        """Each column of a new or changed row that is wrong, and why. Makes no query."""
        return ()

    def check_changes(
        self, actor: Actor, changes: Sequence[Change[ModelT]]
    ) -> Iterable[tuple[Change[ModelT], str, Text]]:
        """The same for rules that need the database, once for all rows. Nothing is saved yet."""
        return ()

    def before_save(self, actor: Actor, changes: Sequence[Change[ModelT]]) -> None:
        """May set the fields that no column holds."""

    def after_save(self, actor: Actor, changes: Sequence[Change[ModelT]]) -> None:
        """Side effects, in the database only: a preview runs this too, and rolls it back."""

    def after_replace(self, actor: Actor, sheet: Sheet) -> None:
        """Once a load has left the register with just this sheet's rows."""

    def before_delete(self, actor: Actor, records: Sequence[ModelT]) -> None:
        """May raise Refusal. Protected foreign keys are refused without it."""

    def warnings_on_save(self, actor: Actor, changes: Sequence[Change[ModelT]]) -> Iterable[Text]:
        """What is allowed, but should not pass unnoticed. The rows have been saved."""
        return ()

    def warnings_on_delete(self, actor: Actor, records: Sequence[ModelT]) -> Iterable[Text]:
        """The same before rows go. It changes nothing, since the page that asks shows it too."""
        return ()

    def proposed(self, company: Company) -> Row:
        """What the form for a new row starts with."""
        return {}

    def identity(self, row: Row) -> tuple[Any, ...]:
        """A file's nth row with this identity stands for the nth such row in the database."""
        return tuple(row[name] for name in self.match_on or self.table.key or self.bindings)

    def list_context(self, actor: Actor, records: QuerySet[ModelT]) -> dict[str, Any]:
        """More for `list_template`. `records` is all that search and filters left."""
        return {}

    def form_context(self, actor: Actor, record: ModelT | None) -> dict[str, Any]:
        """More for `form_template`."""
        return {}

    def row_links(self, company: Company, pk: int, row: Row) -> Sequence[Link]:
        """Shown beside each row of the list, so it makes no query."""
        return ()

    def row_url(self, company: Company, pk: int) -> str:
        """A row's own page, if it has one beside its form."""
        return ""

    # Reading.

    def of(self, parent: CompanyOwned) -> Self:
        """The rows of one parent, such as one timetable's trips. Keys are unique within it."""
        bound = copy(self)
        bound.parent = parent
        bound.fixed = {**self.fixed, self.parent_field: parent}
        return bound

    def holding(self, record: ModelT) -> Self:
        return self.of(getattr(record, self.parent_field)) if self.parent_field else self

    def records(self, company: Company) -> QuerySet[ModelT]:
        """In the order in which they were first stored, which is their file's."""
        return self.model.objects.filter(company=company, **self.fixed).order_by("pk")

    @property
    def shown_order(self) -> tuple[str, ...]:
        """Of its lists: `list_order`, or else by its ids, and then as in the file."""
        by_key = [self.bindings[name].lookup for name in self.table.key]
        return (*(self.list_order or by_key), "pk")

    def sheet(self, company: Company, *where: Any, table: Table | None = None, **by: Any) -> Sheet:
        """Filters as a queryset does. `table` asks for fewer columns than the register keeps."""
        table = table or self.table
        rows = self.rows(company, self.records(company).filter(*where, **by), table)
        return Sheet(table, [row for _, row in rows])

    def rows(
        self, company: Company, records: QuerySet[ModelT], table: Table | None = None
    ) -> Iterator[tuple[int, Row]]:
        """Each record's primary key and row, in one query."""
        bindings = [self.bindings[column.name] for column in (table or self.table).columns]
        readers = [(binding.column.name, binding.reader(company.zone)) for binding in bindings]
        for pk, *held in records.values_list("pk", *(binding.lookup for binding in bindings)):
            yield pk, {name: read(value) for (name, read), value in zip(readers, held, strict=True)}

    def row(self, record: ModelT) -> Row:
        """As it is stored now."""
        company = record.company
        return dict(self.rows(company, self.records(company).filter(pk=record.pk)))[record.pk]

    def cells(self, row: Row) -> dict[str, str]:
        return {column.name: format_cell(column, row[column.name]) for column in self.table.columns}

    @cached_property
    def bindings(self) -> dict[str, Binding]:
        field_named: Any = self.model._meta.get_field
        return {
            column.name: Binding(column, field_named(self.fields.get(column.name, column.name)))
            for column in self.table.columns
        }

    def choices_for(self, company: Company, column: str) -> QuerySet[Any]:
        """The records that a column's ids may name."""
        return self.bindings[column].target.objects.filter(**self.owner_of(company, column))

    def owner_of(self, company: Company, column: str) -> dict[str, Any]:
        shares_parent = self.parent and hasattr(self.bindings[column].target, self.parent_field)
        return {"company": company} | ({self.parent_field: self.parent} if shares_parent else {})

    @property
    def parent_model(self) -> Any:
        return self.model._meta.get_field(self.parent_field).related_model

    @property
    def name(self) -> str:
        return self.table.name

    @property
    def slug(self) -> str:
        """Its part of a page's address."""
        return f"{self.name}-{self.parent.pk}" if self.parent else self.name

    def url(self, company: Company, page: str = "list", *args: object) -> str:
        """The pages are list, add, import, export, template, and edit and delete with a pk."""
        return company.url(f"register-{page}", self.slug, *args)
