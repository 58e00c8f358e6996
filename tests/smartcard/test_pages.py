import csv

import polars as pl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from companies.admin_site.base import admin_url
from smartcard.models import CardPolicy, TapBatch
from smartcard.simulation import with_faults
from tests.smartcard.samples import (
    CARD_PREFIX,
    add_route,
    finish_imports,
    imported,
    korean_file,
    simulated,
)
from timetables.models import Route


def table_of(client, url, **query):
    return list(
        csv.DictReader(client.get(url, query | {"csv": 1}).text.lstrip("\ufeff").splitlines())
    )


def total(rows, column):
    return sum(float(row[column]) for row in rows)


def test_an_upload_leads_to_its_report_and_can_be_deleted(
    company, planner, viewer, outsider, signed_in
):
    client, upload = signed_in(planner), company.url("import_taps")
    assert "Import route stops" in client.get(upload).text
    add_route(planner)
    file = SimpleUploadedFile("march.csv", korean_file(with_faults(simulated(), 5)))
    assert signed_in(viewer).post(upload).status_code == 403
    assert "Waiting for a worker" in client.post(upload, {"file": file}, follow=True).text
    finish_imports()

    batch = TapBatch.objects.get()
    page = signed_in(viewer).get(batch.get_absolute_url()).text
    assert f"{batch.report.accuracy.exact_percent:.1f}% were the very stop" in page
    assert 'More than four transfers</td><td class="number">5<' in page
    assert "NO-SUCH-ROUTE (5)" in page
    assert f"Alightings inferred</dt><dd>{sum(batch.report.inferred.values())}<" in page
    assert CARD_PREFIX not in page + client.get(admin_url(batch)).text
    assert signed_in(outsider).get(batch.get_absolute_url()).status_code == 404
    assert (
        "There are no taps yet"
        in client.post(company.url("delete_tap_batch", batch.pk), follow=True).text
    )


def test_the_admin_imports_and_sets_retention_but_never_shows_the_key(administrator, signed_in):
    add_route(administrator)
    client = signed_in(administrator)
    file = SimpleUploadedFile("march.csv", korean_file(simulated()))
    client.post(admin_url(TapBatch, "upload"), {"file": file})
    client.post(admin_url(CardPolicy, "configure"), {"keep_days": "90", "modes": "115; 120"})
    finish_imports()
    policy = CardPolicy.objects.get()
    assert (policy.keep_days, policy.modes, policy.walk_metres) == (90, ["115", "120"], 500)
    assert TapBatch.objects.get().kept == simulated().height
    assert policy.key not in client.get(admin_url(policy)).text


def test_more_batches_and_days_take_no_more_queries(company, planner, signed_in):
    def queries():
        batch, route = TapBatch.objects.first(), Route.objects.get()
        pages = [("tap_batches",), ("tap_batch", batch.pk), ("ridership_routes",)]
        with CaptureQueriesContext(connection) as made:
            for page in (*pages, ("ridership", route.pk, "riders")):
                assert client.get(company.url(*page)).status_code == 200
        return len(made)

    client = signed_in(planner)
    add_route(planner)
    imported(planner, korean_file(simulated()))
    few = queries()
    imported(planner, korean_file(simulated(3)))
    assert queries() == few


def test_ridership_agrees_with_the_taps(company, planner, viewer, outsider, signed_in):
    add_route(planner)
    taps = simulated(2).drop_nulls("alight_stop")
    imported(planner, korean_file(taps))
    client, route = signed_in(viewer), Route.objects.get()
    urls = {
        tab: company.url("ridership", route.pk, tab) for tab in ("riders", "load", "flows", "runs")
    }
    assert urls["riders"] in client.get(company.url("ridership_routes")).text
    for url in urls.values():
        for query in ({}, {"day": "weekdays", "start": 50}, {"day": "x", "start": 9, "end": 2}):
            page = client.get(url, query)
            assert page.status_code == 200
            assert CARD_PREFIX not in page.text
        assert signed_in(outsider).get(url).status_code == 404

    daily = taps["passengers"].sum() / 2
    stops = table_of(client, urls["riders"])
    assert total(stops, "boardings") == total(stops, "alightings") == pytest.approx(daily)
    assert total(table_of(client, urls["flows"]), "riders") == pytest.approx(daily)
    monday = taps.filter(pl.col("board_time").dt.day() == 1)
    runs = table_of(client, urls["runs"], day="2027-03-01", start=0, end=30)
    assert (len(runs), total(runs, "riders")) == (
        monday["run_departure"].n_unique(),
        monday["passengers"].sum(),
    )
    first = monday.filter(board_stop="L-01").group_by("run_departure").agg(pl.sum("passengers"))
    loads = table_of(client, urls["load"], day="2027-03-01")
    assert [float(loads[at]["peak_load"]) for at in (0, -1)] == [first["passengers"].max(), 0]
