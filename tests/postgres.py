"""`python -m tests.postgres COMMAND...` runs a command against a throwaway PostgreSQL."""

import os
import subprocess
import sys

from benchmarks.site.postgres import Postgres, find_binaries
from tests.absent import MUST_TEST_EVERYTHING

if __name__ == "__main__":
    if find_binaries() is None:
        print("PostgreSQL is not installed, so the tests on it are skipped.")
        sys.exit(1 if MUST_TEST_EVERYTHING else 0)
    with Postgres() as server:
        code = subprocess.call(sys.argv[1:], env=os.environ | {"TEST_DATABASE_URL": server.url})
    sys.exit(code)
