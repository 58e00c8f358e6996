"""The REST API. It reads requests and words answers; every rule is in a service."""
