"""Orders the tests so that parallel workers end together.

`--dist worksteal` cuts the list into one equal stretch for each worker, and an idle worker then
takes from the end of another's. So each stretch starts with slow tests, and ends with quick ones.
"""

# Dealt to the workers in turn. Each stays together, for the fixtures that it shares.
SLOW = (
    "tests/access/test_every_url.py",
    "tests/api/test_fuzzing.py",
    "tests/baecha/",
    "tests/browser/",
    "tests/access/test_every_form.py",
    "tests/access/test_far_dates.py",
    "tests/releases/",
    "tests/access/test_query_counts.py",
    "tests/planning/test_review_machine.py",
    "tests/planning/planners/rolling_stock/test_desk.py",
    "tests/planning/planners/headways/test_real_routes.py",
)


def slowest_first(items, workers):
    quick = [item for item in items if not item.nodeid.startswith(SLOW)]
    ordered = []
    for worker in range(workers):
        slow = [it for path in SLOW[worker::workers] for it in items if it.nodeid.startswith(path)]
        room = max(0, (len(items) - len(ordered)) // (workers - worker) - len(slow))
        ordered += slow + quick[:room]
        quick = quick[room:]
    return ordered + quick
