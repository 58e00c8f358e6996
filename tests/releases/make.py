"""Stores this release's database for later ones to open: `python -m tests.releases.make`.

Run it once for each release, and never replace an earlier release's files.
"""

import json
from pathlib import Path

from baecha import __version__
from benchmarks.site.install import installed

FOLDER = Path(__file__).parent


def main():
    with installed("sqlite", BAECHA_SECRET_KEY="this key guards nothing"):
        from django.db import connection

        from baecha.backups import back_up
        from planning import demo
        from tests.plans import finish_runs
        from tests.releases.reading import what_is_stored

        loaded = demo.load()
        loaded.to_review = [(run, "approve") for run, _ in loaded.to_review]
        finish_runs()
        loaded.review_finished()
        stored = what_is_stored()
        connection.cursor().execute("VACUUM")
        back_up(FOLDER / f"{__version__}.zip")
    (FOLDER / f"{__version__}.json").write_text(json.dumps(stored, indent=1) + "\n")


if __name__ == "__main__":
    main()
