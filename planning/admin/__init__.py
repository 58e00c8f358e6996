"""Plans in the admin. Every button calls the service that the site's own page calls."""

from planning.admin import records, runs, versions

__all__ = ["records", "runs", "versions"]
