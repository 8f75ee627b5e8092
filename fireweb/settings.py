"""One set of settings for laptop and office; docs/running.md lists the environment variables."""

import os
from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from . import catalogues, environment, logs, variables
from .api.settings import REST_FRAMEWORK, SPECTACULAR_SETTINGS  # noqa: F401

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
ASSETS_DIR = PACKAGE_DIR if (PACKAGE_DIR / "templates").is_dir() else PACKAGE_DIR.parent

variables.require_production_values()
PRODUCTION = variables.is_production()
DEBUG = os.environ.get("FIREWEB_DEBUG") == "1"
SECRET_KEY = environment.secret_key()
SITE_URL = (os.environ.get("FIREWEB_URL") or "http://127.0.0.1:8000").rstrip("/")
ALLOWED_HOSTS = ["127.0.0.1", "localhost", urlsplit(SITE_URL).hostname, *variables.other_hosts()]
CSRF_TRUSTED_ORIGINS = [SITE_URL]
PROXIES = variables.count("FIREWEB_PROXIES", int(PRODUCTION))  # in front of the site, each adding to X-Forwarded-For
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = SITE_URL.startswith("https://")
if PRODUCTION:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]  # a health check does not come through the proxy
    SECURE_HSTS_SECONDS = variables.count("FIREWEB_HSTS_SECONDS", 365 * 24 * 3600)

EMAIL_HOST = os.environ.get("EMAIL_HOST", "")  # empty: no mail
_MAIL_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_MAIL_SECURITY = variables.choice("EMAIL_SECURITY", list(_MAIL_PORTS))
EMAIL_USE_TLS, EMAIL_USE_SSL = _MAIL_SECURITY == "starttls", _MAIL_SECURITY == "tls"
EMAIL_PORT = variables.count("EMAIL_PORT", _MAIL_PORTS[_MAIL_SECURITY], 1, 65535)
EMAIL_HOST_USER = os.environ.get("EMAIL_HOST_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("EMAIL_HOST_PASSWORD", "")
EMAIL_TIMEOUT = variables.seconds("EMAIL_TIMEOUT", 10)
DEFAULT_FROM_EMAIL = os.environ.get("EMAIL_FROM") or f"Fireweb <fireweb@{urlsplit(SITE_URL).hostname}>"

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "fireweb.accounts",
    "fireweb.projects",
    "calculations",
    "fireweb.reports",
    "fireweb.review",
    "fireweb.transfer",
    "fireweb.operations",
    "fireweb.api",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "fireweb.middleware.own_content_only",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "fireweb.middleware.logged",
    "fireweb.middleware.chosen_language",
    "fireweb.refusals.within_limits",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "fireweb.projects.unsent.LoginRequired",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "fireweb.urls"
WSGI_APPLICATION = "fireweb.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

_SQLITE = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": environment.data_dir() / "fireweb.sqlite3",
    # Site and workers write at the same time: take the lock at the start of a transaction, and wait for it.
    "OPTIONS": {"init_command": "PRAGMA journal_mode=WAL", "transaction_mode": "IMMEDIATE", "timeout": 30},
}
DATABASES: dict[str, Any] = {"default": variables.database() or _SQLITE}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "project-list"

LANGUAGE_CODE = "nl"
LANGUAGES = [("nl", "Nederlands"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [catalogues.compiled(PACKAGE_DIR / folder) for folder in ("locale", "reports/locale")]
TIME_ZONE = "Europe/Amsterdam"

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS_DIR / "static"]
STATICFILES_FINDERS = [
    "django.contrib.staticfiles.finders.FileSystemFinder",
    "django.contrib.staticfiles.finders.AppDirectoriesFinder",
    "calculations.charts.finder.PlotlyFinder",
]
WHITENOISE_USE_FINDERS = True  # no collectstatic step

# Every cell of a row that is typed is a form field: a heat-release table of 2000 rows is 14 000 of them.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 250_000
DATA_UPLOAD_MAX_MEMORY_SIZE = 60_000_000  # the largest table that can be imported, as a form encodes it
MAX_UPLOAD_BYTES = 2_000_000  # of a method's own file format, which is CFAST's
MAX_REQUEST_BYTES = 120_000_000
# From one address, in one process. Twenty people who each watch a progress bar make 2000.
REQUESTS_PER_MINUTE = variables.count("FIREWEB_REQUESTS_PER_MINUTE", 6000)

WORKERS = variables.count("FIREWEB_WORKERS", environment.cores())
# An organisation's runs together have no more chunks than this in the queue, so that other work gets its turn.
QUEUED_CHUNKS_PER_RUN = variables.count("FIREWEB_QUEUED_CHUNKS", 2 * WORKERS)
QUEUED_CHUNKS_FIXED = bool(os.environ.get("FIREWEB_QUEUED_CHUNKS"))  # otherwise it follows the workers that are alive
HEARTBEAT, PATIENCE = (timedelta(seconds=value) for value in variables.heartbeat_and_patience())
ALIVE_FILE = os.environ.get("FIREWEB_ALIVE_FILE", "")  # a worker touches it with each heartbeat, for a health check
REDIS_URL = variables.address("REDIS_URL")
CELERY_BROKER_URL = REDIS_URL or "memory://localhost/"
CELERY_BROKER_TRANSPORT_OPTIONS = (
    {"socket_connect_timeout": 3, "socket_timeout": 10} if REDIS_URL else {"polling_interval": 0.05}
)
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
# The in-memory transport notices a free slot only every two seconds, so its one worker takes all there is.
CELERY_WORKER_PREFETCH_MULTIPLIER = 1 if REDIS_URL else 0
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False

LOGGING = logs.configuration()
