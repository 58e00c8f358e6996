from planning.models import Run, Version
from tests.api.calling import faulty_fields, ok, problem, staff
from tests.plans import DAY, SMALL, finish_runs, solved, upload_of


def import_timetable(caller):
    ok(caller.upload("imports/", file=upload_of(SMALL), timetable="Spring"), 202)
    return {"timetable": caller.rows("data/timetables/")[0]["id"], "date": DAY.isoformat()}


def finished(caller, started):
    assert ok(started, 202)["status"] == "waiting"
    finish_runs()
    run = caller.read(started["Location"])
    assert run["status"] == "done", run["faults"]
    return caller.read(f"versions/{run['version']}/")


def test_stored_data_goes_from_a_run_to_an_approved_plan(as_planner, as_approver):
    work = import_timetable(as_planner)
    blocks = next(kind for kind in as_planner.rows("kinds/") if kind["kind"] == "blocks")
    assert blocks["work"][0]["choices"] == {str(work["timetable"]): "Spring"}

    asked = {
        "kind": "blocks",
        "work": work,
        "settings": {"min_layover_minutes": 2},
        "note": "First",
    }
    version = finished(as_planner, as_planner.post("runs/", asked))
    assert (version["figures"]["buses"], version["quality"]) == (2, "optimal")
    assert version["settings"]["min_layover_minutes"] == "2"
    address = f"versions/{version['id']}/"

    assert problem(as_approver.post(f"{address}approve/"), 409)["code"] == "wrong_state"
    assert ok(as_planner.post(f"{address}submit/"))["state"] == "submitted"
    assert ok(as_approver.post(f"{address}reject/", {"reason": "Tight"}))["rejection"] == "Tight"
    as_planner.post(f"{address}comments/", {"body": "It is as today."})
    assert [c["body"] for c in as_approver.rows(f"{address}comments/")] == ["It is as today."]
    as_planner.post(f"{address}submit/")

    as_planner.post("data/buses/", {"depot": "G", "bus_type": "mini", "seats": 20, "count": 1})
    assert as_approver.read(f"{address}approve/")["changed_inputs"] == []  # It uses no such bus.
    as_planner.post("data/layovers/", {"place_id": "B", "minutes": 3})
    seen = as_approver.read(f"{address}approve/")
    assert [(each["table"], each["added"]) for each in seen["changed_inputs"]] == [("layovers", 1)]
    assert problem(as_approver.post(f"{address}approve/"), 409)["code"] == "inputs_changed"
    accepted = {"accept_changes": True, "fingerprint": seen["fingerprint"]}
    assert ok(as_approver.post(f"{address}approve/", accepted))["state"] == "approved"
    assert [v["id"] for v in as_planner.rows("versions/", in_force_on=DAY)] == [version["id"]]
    assert ok(as_approver.post(f"{address}retire/", {"reason": "Strike"}))["state"] == "superseded"


def test_a_run_names_what_is_wrong_with_its_work_and_settings(as_planner):
    work = import_timetable(as_planner)
    for wrong, fields in (
        ({"work": {"date": 5, "depot": "G"}}, ["work.date", "work.depot", "work.timetable"]),
        ({"work": work | {"date": [work["date"], "2099-01-01"]}}, ["work.date"]),
        ({"work": work, "settings": {"min_layover_minutes": -1}}, ["min_layover_minutes"]),
        ({"work": work, "settings": {"date": "2099-01-01"}}, ["settings.date"]),
        ({"work": work, "time_limit": "nan"}, ["time_limit"]),
        ({"upload": 999}, ["upload"]),
    ):
        assert faulty_fields(as_planner.post("runs/", {"kind": "blocks", **wrong})) == fields
    assert not Run.objects.exists()


def test_a_file_is_planned_read_and_downloaded(as_planner):
    upload = ok(as_planner.upload("uploads/", kind="blocks", file=upload_of(SMALL), date=DAY), 201)
    started = as_planner.post("runs/", {"kind": "blocks", "upload": upload["id"]})
    version = finished(as_planner, started)
    address = f"versions/{version['id']}/"
    first = as_planner.read(f"{address}tables/assignments/", limit=3)
    rest = as_planner.rows(f"{address}tables/assignments/", cursor=first["next_cursor"])
    departures = {row["job_id"]: row["departure"] for row in first["results"] + rest}
    assert departures == {"t1": "06:00", "t2": "06:40", "t3": "06:10", "t4": "06:45"}
    assert len(as_planner.rows(f"{address}duties/")) == 2
    assert b"t4" in as_planner.get(f"{address}files/assignments.csv").content
    for name in ("plan.xlsx", "report.html", "inputs.zip"):
        assert name in version["files"]
        assert as_planner.get(f"{address}files/{name}").status_code == 200


def test_a_waiting_run_is_cancelled(planner, as_planner):
    started = as_planner.post(f"versions/{solved(planner).pk}/replan/")
    assert ok(as_planner.post(f"{started['Location']}cancel/"))["status"] == "cancelled"
    finish_runs()
    assert Version.objects.count() == 1
    assert len(as_planner.rows("runs/", status="cancelled")) == 1


def test_moves_are_tried_saved_compared_and_kept_in_a_new_solve(planner, as_planner):
    first = solved(planner)
    address, moves = f"versions/{first.pk}/", {"moves": [{"job_id": "t2", "vehicle": ""}]}
    assert ok(as_planner.post(f"{address}moves/try/", moves))["figures"]["buses"] == 3
    assert Version.objects.count() == 1

    saved = as_planner.post(f"{address}moves/", moves)
    assert ok(saved, 201)["parent_version"] == first.pk
    compared = as_planner.read(f"{saved['Location']}compare/{first.pk}/")
    assert {"name": "buses", "before": 2, "after": 3, "judgement": "worse"} in compared["figures"]
    assert [(job["job_id"], job["change"]) for job in compared["jobs"]] == [("t2", "moved")]

    for steering, buses in (({}, 2), ({"fixed_until": "2099-03-02T12:00:00+09:00"}, 3)):
        started = as_planner.post(f"{saved['Location']}replan/", steering)
        assert finished(as_planner, started)["figures"]["buses"] == buses
    pinned = moves | {"pinned_jobs": ["t1", "t3", "t4"]}
    assert (
        finished(as_planner, as_planner.post(f"{address}optimise/", pinned))["figures"]["buses"]
        == 3
    )


def test_scenarios_and_company_defaults(planner, administrator, as_planner):
    started = ok(as_planner.post(f"versions/{solved(planner).pk}/scenarios/paper/"), 202)
    assert [(r["what_if"], r["settings"]["method"]) for r in started["results"]] == [
        (True, "paper")
    ]
    defaults = {"settings": {"min_layover_minutes": 4}}
    kind = ok(staff(administrator).put("kinds/blocks/defaults/", defaults))
    assert {s["name"]: s["default"] for s in kind["settings"]}["min_layover_minutes"] == "4"
