from typing import TypeVar

from django.db.models import Model, QuerySet

from api.conventions.problems import not_found

ModelT = TypeVar("ModelT", bound=Model)


def find(records: QuerySet[ModelT], pk: int) -> ModelT:
    """What the caller may not see is as absent as what does not exist."""
    record = records.filter(pk=pk).first()
    if record is None:
        raise not_found()
    return record
