"""Settings for rendering reports, with no database and no data folder."""

from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).resolve().parent.parent

INSTALLED_APPS = ["baecha"]

TEMPLATES: list[dict[str, Any]] = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [PACKAGE.parent / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {"libraries": {"plans": "planning.templatetags.plans"}},
    }
]

STATIC_URL = "/static/"
STATIC_SOURCE = PACKAGE / "static"

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("ko", "한국어")]
LOCALE_PATHS = [PACKAGE / "locale"]
FORMAT_MODULE_PATH = "baecha.formats"
TIME_ZONE = "UTC"
USE_TZ = True
