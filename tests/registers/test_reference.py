from io import StringIO
from pathlib import Path

from django.core.management import call_command

REFERENCE = Path(__file__).parents[2] / "docs" / "tables.md"


def test_the_reference_of_tables_matches_their_declarations():
    fresh = StringIO()
    call_command("document_tables", stdout=fresh)
    is_current = REFERENCE.read_text(encoding="utf-8") == fresh.getvalue()
    assert is_current, "Run: baecha document_tables --out docs/tables.md"
