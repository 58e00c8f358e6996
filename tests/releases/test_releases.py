import json
from pathlib import Path

import pytest

from tests.baecha.processes import baecha, install_at

FOLDER = Path(__file__).parent
READ = "import json, tests.releases.reading as r; print(json.dumps(r.what_is_stored()))"


@pytest.mark.parametrize("release", ["0.1.0", "4562e8d"])
def test_what_a_release_stored_migrates_and_opens_whole(release, tmp_path):
    install = install_at(tmp_path) | {"PYTHONPATH": str(FOLDER.parent.parent)}
    baecha(install, "restore", FOLDER / f"{release}.zip")
    found = json.loads(baecha(install, "shell", "--no-imports", "-c", READ).stdout)
    stored = json.loads((FOLDER / f"{release}.json").read_text())
    assert len(stored["plans"]) == 5
    # Later releases may add tables and figures, but may lose and change none.
    assert stored["rows"].items() <= found["rows"].items()
    for kind, plan in stored["plans"].items():
        assert found["plans"][kind]["work"] == plan["work"]
        assert plan["figures"].items() <= found["plans"][kind]["figures"].items()
