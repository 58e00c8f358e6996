import subprocess
import sys
from types import SimpleNamespace

from benchmarks.site.install import Install


def test_a_process_that_outlives_its_machine_is_found_and_ended(tmp_path):
    install = Install(tmp_path, None)
    install.machines.append(SimpleNamespace(folder=tmp_path, stop=lambda: None))
    idle = [sys.executable, "-c", "import sys; sys.stdin.read()"]
    with subprocess.Popen(idle, cwd=tmp_path, stdin=subprocess.PIPE) as orphan:
        assert [process.pid for process in install.stop(patience=0)] == [orphan.pid]
        assert orphan.wait() != 0
