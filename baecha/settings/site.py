"""Settings for the site and its workers. docs/production.md lists the environment variables."""

import os
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

import django_stubs_ext

from baecha.settings import addresses
from baecha.settings.files import *  # noqa: F403
from baecha.settings.files import TEMPLATES
from baecha.settings.home import data_folder, files_folder, flag, stored_secret, whole_number
from baecha.settings.rest import *  # noqa: F403
from planning.planners import PACKAGES

django_stubs_ext.monkeypatch()  # Lets annotations such as ModelAdmin[Place] run.

HOME = data_folder()
SECRET_KEY = os.environ.get("BAECHA_SECRET_KEY") or stored_secret(HOME / "secret_key")
DEBUG = False

# The address that people use. An https one switches on everything that TLS allows.
SITE_URL = addresses.site_url()
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]
if SITE_URL:
    _site = urlsplit(SITE_URL)
    ALLOWED_HOSTS.append(f"[{_site.hostname}]" if "[" in _site.netloc else _site.hostname or "")
    CSRF_TRUSTED_ORIGINS = [f"{_site.scheme}://{_site.netloc}"]
if SITE_URL.startswith("https://"):
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "baecha",
    "companies",
    "registers",
    "depots",
    "fleet",
    "timetables",
    "smartcard",
    "companies.partners",
    "planning",
    *PACKAGES.values(),
    "planning.sharing",
    "planning.webhooks",
    "api",
    "companies.admin_site.config.AdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_q",
    "drf_spectacular_sidecar",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "companies.middleware.CompanyMiddleware",
    "companies.once.OnceMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "baecha.urls"
WSGI_APPLICATION = "baecha.wsgi.application"
FORM_RENDERER = "companies.forms.Renderer"
TEMPLATES[0]["OPTIONS"]["context_processors"] = [
    "django.template.context_processors.request",
    "django.contrib.auth.context_processors.auth",
    "django.contrib.messages.context_processors.messages",
    "companies.navigation.page_context",
]

_database = addresses.database() or {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": HOME / "baecha.sqlite3",
}
if _database["ENGINE"].endswith("sqlite3"):
    # Taking the write lock at once makes writers queue, instead of failing halfway.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL",
    }
DATABASES = {"default": _database}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Never served directly: every download passes a permission check.
MEDIA_ROOT = files_folder(HOME)
FILE_UPLOAD_PERMISSIONS = 0o600
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000  # Confirming a day's running posts two fields a bus.

# Pictures of versions, which never change. Safe to delete.
CACHES = {
    "default": {
        "BACKEND": "baecha.cache.FileCache",
        "LOCATION": HOME / "cache",
        "TIMEOUT": 7 * 24 * 3600,
        "OPTIONS": {"MAX_ENTRIES": 1000},
    }
}

# Served from the installed package, so that an install needs no collectstatic.
WHITENOISE_USE_FINDERS = True

AUTH_USER_MODEL = "companies.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "start"
LOGOUT_REDIRECT_URL = "login"

# The pause is short and holds for one account at one address, so a stranger locks nobody out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=5)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_USERNAME_FORM_FIELD = "username"
AXES_USERNAME_CALLABLE = "companies.signing_in.account_tried"
AXES_LOCKOUT_TEMPLATE = "registration/paused.html"
AXES_ENABLE_ADMIN = False

MAP_TILE_URL = os.environ.get("BAECHA_MAP_TILE_URL", "").strip()
MAP_ATTRIBUTION = os.environ.get("BAECHA_MAP_ATTRIBUTION", "")
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:", *addresses.tile_origins(MAP_TILE_URL)],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}

_mail = addresses.mail_server()
MAIL_IS_SET_UP = bool(_mail.host)
EMAIL_HOST, EMAIL_PORT = _mail.host or "localhost", _mail.port
EMAIL_USE_TLS = _mail.scheme == "smtp+tls"
EMAIL_USE_SSL = _mail.scheme == "smtps"
EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = _mail.user, _mail.password
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = addresses.mail_sender(_mail)

WEBHOOKS_MAY_BE_PRIVATE = flag("BAECHA_WEBHOOKS_MAY_BE_PRIVATE")

WEB_PROCESSES = whole_number("BAECHA_WEB_PROCESSES", min(os.cpu_count() or 1, 2))
WEB_THREADS = whole_number("BAECHA_WEB_THREADS", 4)
MOST_REQUEST_BYTES = 4 * 2**30  # For fare-card files. Each reader has a lower limit of its own.
LONGEST_TIME_LIMIT_SECONDS = 3600
SOLVER_MEMORY_MB = whole_number("BAECHA_SOLVER_MEMORY_MB", 4096)
STALE_AFTER_SECONDS = whole_number("BAECHA_STALE_AFTER_SECONDS", 45)

# Two queues, so that mail and the sweep never wait behind a solve. Our own rows decide what is
# retried; `retry` is only set past `timeout` to keep django-q2 from delivering a task twice.
LONG_QUEUE = "long"
Q_CLUSTER: dict[str, Any] = {
    "name": "baecha",
    "orm": "default",
    "workers": 2,
    "queue_limit": 1,
    "poll": 0.5,
    "timeout": 300,
    "retry": 900,
    "ack_failures": True,
    "recycle": 10**9,  # Never, so that a worker's end always means trouble.
    "catch_up": False,
    "save_limit": -1,
    "log_level": "WARNING",
    "ALT_CLUSTERS": {
        LONG_QUEUE: {
            "workers": whole_number("BAECHA_WORKERS", 2),
            "poll": 0.25,
            "timeout": 3 * LONGEST_TIME_LIMIT_SECONDS,
            "retry": 10 * LONGEST_TIME_LIMIT_SECONDS,
            "scheduler": False,
        }
    },
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
