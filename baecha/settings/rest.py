"""Settings for the REST API."""

from baecha.settings.home import whole_number

API_REQUESTS_PER_MINUTE = whole_number("BAECHA_API_REQUESTS_PER_MINUTE", 600)
