import os

MUST_TEST_EVERYTHING = bool(os.environ.get("BAECHA_TEST_EVERYTHING"))
"""Set by CI, where a missing browser or database server must not pass unnoticed."""
