import os

MUST_TEST_EVERYTHING = bool(os.environ.get("BAECHA_TEST_EVERYTHING"))
"""Set by CI, where a missing browser, database server or data folder must not pass unnoticed."""
