"""The REST API. It reads requests and words answers; every rule is in a service."""

from runtime.moved import keep_old_names

keep_old_names()
