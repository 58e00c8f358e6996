"""Settings for the REST API."""

from baecha.settings.home import whole_number

API_REQUESTS_PER_MINUTE = whole_number("BAECHA_API_REQUESTS_PER_MINUTE", 600)

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["api.conventions.access.BearerKey"],
    "DEFAULT_PERMISSION_CLASSES": ["api.conventions.access.AsDeclared"],
    "DEFAULT_THROTTLE_CLASSES": ["api.conventions.access.PerKeyLimit"],
    "DEFAULT_PARSER_CLASSES": ["api.conventions.bodies.BoundedJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "DEFAULT_METADATA_CLASS": None,
    "EXCEPTION_HANDLER": "api.conventions.problems.answer_for",
    "URL_FORMAT_OVERRIDE": None,
    "UNICODE_JSON": False,  # So that any string can be quoted back, even half a surrogate pair.
}

SPECTACULAR_SETTINGS = {
    "TITLE": "Baecha",
    "VERSION": "1",
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "SORT_OPERATIONS": False,
    "SORT_OPERATION_PARAMETERS": False,
    "GET_LIB_DOC_EXCLUDES": "api.document.bases_to_pass_over",
    "POSTPROCESSING_HOOKS": ["api.document.add_conventions"],
}
