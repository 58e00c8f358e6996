"""Stores a release's database and interface for later ones: `python -m tests.releases.make NAME`.

Run it once for each release, and never replace an earlier release's files.
"""

import json
import sys
from pathlib import Path

from benchmarks.site.install import installed

FOLDER = Path(__file__).parent


def main(name):
    with installed("sqlite", BAECHA_SECRET_KEY="this key guards nothing"):
        from django.db import connection

        from baecha.backups import back_up
        from planning import demo
        from tests.plans import finish_runs
        from tests.releases.interface import record
        from tests.releases.reading import what_is_stored

        (FOLDER / f"{name}.interface.json").write_text(record(), encoding="utf-8")
        loaded = demo.load()
        loaded.to_review = [(run, "approve") for run, _ in loaded.to_review]
        finish_runs()
        loaded.review_finished()
        stored = what_is_stored()
        connection.cursor().execute("VACUUM")
        back_up(FOLDER / f"{name}.zip")
    (FOLDER / f"{name}.json").write_text(json.dumps(stored, indent=1) + "\n")


if __name__ == "__main__":
    main(sys.argv[1])
