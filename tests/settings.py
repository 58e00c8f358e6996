import atexit
import os
import shutil
import tempfile

os.environ["BAECHA_HOME"] = _home = tempfile.mkdtemp(prefix="baecha-tests-")
atexit.register(shutil.rmtree, _home, ignore_errors=True)
# Only a database named for the tests is ever used, never the one in DATABASE_URL.
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")

from baecha.settings.site import *  # noqa: E402, F403
from baecha.settings.site import DATABASES  # noqa: E402

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, because threads and worker processes must see the same data.
    DATABASES["default"]["TEST"] = {"NAME": f"{_home}/tests.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
