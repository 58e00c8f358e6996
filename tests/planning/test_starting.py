from datetime import timedelta

import pytest
from django.utils import timezone

from companies.models import AuditEvent
from planning.defaults import set_defaults
from planning.models import Plan, Run, Upload
from planning.sources import discard_unused_uploads
from tests.plans import DAY, SMALL, solved, upload_of, uploaded


def post_file(client, company, tables, day=DAY):
    return client.post(company.url("new_plan", "blocks"), {"file": upload_of(tables), "date": day})


@pytest.mark.parametrize(
    ("old", "new", "row", "column"),
    [("06:40,A", "6h4x,A", 3, "departure"), ("t3,2,B", "t3,2,Z", 4, "from_place")],
)
def test_a_broken_file_is_named_by_table_row_and_column_and_stores_nothing(
    planner, company, signed_in, settings, old, new, row, column
):
    page = post_file(
        signed_in(planner), company, SMALL | {"trips": SMALL["trips"].replace(old, new)}
    )
    assert f"<td>trips</td><td>{row}</td><td>{column}</td>" in page.text
    assert not settings.MEDIA_ROOT.exists()
    assert not any(model.objects.exists() for model in (Upload, Plan, Run, AuditEvent))


def test_tables_need_a_date(planner, company, signed_in):
    assert "Pick a date" in post_file(signed_in(planner), company, SMALL, day="").text


def test_a_bad_setting_is_refused_on_the_form(planner, company, signed_in):
    client = signed_in(planner)
    address = post_file(client, company, SMALL).url
    page = client.post(address, {"time_limit": 5, "min_layover_minutes": "-3"})
    assert list(page.context["form"].errors) == ["min_layover_minutes"]
    assert not Run.objects.exists()


def test_the_file_outranks_the_companys_defaults(administrator):
    set_defaults(administrator, "blocks", {"min_layover_minutes": "7", "speed_kmh": "30"})
    tables = SMALL | {"settings": "setting,value\nmin_layover_minutes,0"}
    proposed = uploaded(administrator, tables).inputs.settings
    assert (proposed["min_layover_minutes"], proposed["speed_kmh"]) == (0, 30)


def test_only_unused_uploads_are_discarded(planner):
    used = solved(planner).upload
    uploaded(planner)
    Upload.objects.update(created_at=timezone.now() - timedelta(days=2))
    recent = uploaded(planner).upload
    discard_unused_uploads()
    assert set(Upload.objects.all()) == {used, recent}
