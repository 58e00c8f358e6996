import gzip
import random
import tracemalloc

import pytest

from sheets import limits
from sheets.faults import BadInput
from tests.sheets.samples import CLEAN, HEADER, as_bytes, faults_of, ods, read, said, xlsx, zipped
from tests.sheets.test_file_forms import FORMS

MEGABYTE = limits.MEGABYTE
CELL = '<table:table-cell office:value-type="float" office:value="1" '
CELL += 'table:number-columns-repeated="900"/>'


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: gzip.compress(b"x" * MEGABYTE) * 5000, "longer than the limit of 10,000"),
        (
            lambda: gzip.compress(b"a,b\n" * MEGABYTE) * 1000,
            "more rows than the limit of 2,000,000",
        ),
        (lambda: gzip.compress((b"," * 900 + b"\n") * 1000) * 200, "more cells than the limit"),
        (lambda: zipped({f"{n}.csv": "" for n in range(2001)}), "limit of 2,000 files"),
        (lambda: "," * 1001 + "a", "more columns than the limit of 1,000"),
        (lambda: CLEAN.replace("007", "7" * 10_001), "row 2, column route_id: A cell is longer"),
        (lambda: xlsx({"a": [["x"]]}, lambda page: page.write(10**6, 999, 1)), "stray cell"),
        (
            lambda: ods(
                f'<table:table-row table:number-rows-repeated="999999">{CELL}</table:table-row>'
            ),
            "more cells than the limit",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_past_a_limit_the_refusal_takes_little_memory(make, cause):
    content = make()
    tracemalloc.start()
    try:
        faults = faults_of(read, content)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert cause in said(faults)
    assert peak < 40 * MEGABYTE


@pytest.mark.parametrize(
    ("limit", "wrap"),
    [
        ("UPLOAD_BYTES", bytes),
        ("UNPACKED_BYTES", lambda data: zipped({"trips.csv": data})),
        ("TABLE_BYTES", gzip.compress),
    ],
)
def test_sizes_are_limited_packed_and_unpacked(limit, wrap, monkeypatch):
    monkeypatch.setattr(limits, limit, MEGABYTE)
    content = wrap(CLEAN.encode() * 10_000)
    assert "larger than the limit of 1 MB" in said(faults_of(read, content))


def test_a_flood_of_faults_is_cut_short_and_counted():
    faults = faults_of(read, HEADER + "".join(f"\n{n},1,A,x,B,07:00," for n in range(1200)))
    assert len(faults) == 1001
    assert "not listed: 200" in str(faults[-1])


@pytest.mark.parametrize("form", ["clean", "utf-16", "cp949", "gzip", "xlsx with times", "ods"])
def test_random_damage_gives_rows_or_faults_and_nothing_else(form):
    chance = random.Random(form)
    refusals = 0
    for _ in range(150):
        data = bytearray(as_bytes(FORMS[form]))
        for _ in range(chance.randint(1, 3)):
            data[chance.randrange(len(data))] = chance.randrange(256)
        try:
            read(bytes(data))
        except BadInput as error:
            refusals += bool(str(error))
    assert refusals > 50
