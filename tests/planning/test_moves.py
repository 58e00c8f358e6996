from planning.moves import job_changes
from planning.planners.duties import Activity, ActivityKind, Duty


def duties(late="", **jobs_by_vehicle):
    def job(name):
        start = ord(name) + (name in late)
        return Activity(ActivityKind.JOB, start, start + 1, "A", "B", name)

    return [Duty(vehicle, tuple(map(job, jobs))) for vehicle, jobs in jobs_by_vehicle.items()]


def changes(before, after, named=False):
    return {change.job_id: change.change for change in job_changes(before, after, named)}


def test_renumbering_buses_is_not_a_change():
    assert changes(duties(one="abc", two="de"), duties(one="de", nine="abc")) == {}


def test_swapping_named_vehicles_is():
    swapped = changes(duties(one="a", two="b"), duties(one="b", two="a"), named=True)
    assert swapped == {"a": "moved", "b": "moved"}


def test_duties_are_paired_so_that_the_fewest_jobs_move():
    # Pairing the largest overlap first (abc) would leave four jobs moved.
    found = changes(duties(one="abcde", two="fg"), duties(one="abcfg", two="de"))
    assert found == dict.fromkeys("abc", "moved")


def test_added_dropped_and_retimed_work_is_told_apart():
    found = changes(duties(one="abc"), duties(one="abd", late="b"))
    assert found == {"b": "retimed", "c": "dropped", "d": "added"}
