"""Settings, read from the environment. docs/operations.md lists the variables."""

from datetime import timedelta
from pathlib import Path
from typing import Any

import environ
from django.contrib.messages import constants as message_levels
from platformdirs import user_data_dir

from .paths import STATIC_DIR, TEMPLATES_DIR
from .secret import stored_secret_key

env = environ.Env()

DATA_DIR = Path(env.str("RADHAZ_DATA_DIR", "") or user_data_dir("radhaz", False)).expanduser()
_ON_SQLITE = (env.str("DATABASE_URL", "") or "sqlite").startswith("sqlite")
# A server that is given both keeps nothing on its disk, which may then be read-only.
if _ON_SQLITE or not env.str("SECRET_KEY", ""):
    DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
SECRET_KEY = env.str("SECRET_KEY", "") or stored_secret_key(DATA_DIR)
DEBUG = env.bool("RADHAZ_DEBUG", False)
ALLOWED_HOSTS = [host.strip() for host in env.list("ALLOWED_HOSTS", default=[])] or [
    "127.0.0.1",
    "localhost",
]
# The port that browsers reach, which in a container is not the one that `serve` listens on.
PUBLIC_PORT = int(env.str("RADHAZ_PORT", "") or 0)
# With 0, `serve` chooses.
WEB_PROCESSES = int(env.str("RADHAZ_WEB_PROCESSES", "") or 0)

INSTALLED_APPS = [
    "django.contrib.admin",
    "django.contrib.auth",
    "radhaz_site",
    "radhaz_site.accounts",
    "calculations",
    "filings",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "auditlog",
    "axes",
    "crispy_bootstrap5",
    "crispy_forms",
    "django_filters",
    "django_htmx",
    "django_tables2",
    "ninja",
]
MIDDLEWARE = [
    "radhaz_site.middleware.give_room",
    "radhaz_site.middleware.health_check",
    "radhaz_site.middleware.log_request",
    "radhaz_site.middleware.json_for_the_api",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "radhaz_site.middleware.log_in_again",
    "radhaz_site.middleware.AuditMiddleware",
    "axes.middleware.AxesMiddleware",
    "radhaz_site.middleware.TroubleMiddleware",
]
ROOT_URLCONF = "radhaz_site.urls"
WSGI_APPLICATION = "radhaz_site.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [TEMPLATES_DIR],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": [
                "crispy_forms.templatetags.crispy_forms_filters",
                "radhaz_site.common.form_filters",
                "django.contrib.humanize.templatetags.humanize",
                "django.templatetags.static",
            ],
        },
    }
]
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"
MESSAGE_TAGS = {message_levels.ERROR: "danger"}
LANGUAGE_CODE = "en-us"
USE_I18N = False
TIME_ZONE = env.str("RADHAZ_TIME_ZONE", "") or "America/New_York"

# Served straight from the package, so no start needs `collectstatic`.
STATIC_URL = "/static/"
STATICFILES_DIRS = [STATIC_DIR]
WHITENOISE_USE_FINDERS = True

# Database

DATABASES: dict[str, dict[str, Any]] = {
    "default": env.db_url("DATABASE_URL")
    if env.str("DATABASE_URL", "")
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "radhaz.sqlite3"}
}
DATABASES["default"] |= {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
# How long a save waits for another to finish, before it says that RadHaz is busy.
LOCK_WAIT = timedelta(seconds=env.float("RADHAZ_LOCK_WAIT_SECONDS", 15))
DATABASES["default"]["OPTIONS"] = (
    # Processes share the file: a writer takes the lock at once and waits its turn for it.
    {"transaction_mode": "IMMEDIATE", "timeout": 30, "init_command": "PRAGMA journal_mode=WAL;"}
    if _ON_SQLITE
    else {"connect_timeout": 5}
) | DATABASES["default"].get("OPTIONS", {})
if _ON_SQLITE:
    # SQLite has one write lock, and a login must not wait for it.
    SESSION_ENGINE = "radhaz_site.sessions"
    SESSION_FILE_PATH = DATA_DIR / "sessions"
    SESSION_FILE_PATH.mkdir(mode=0o700, exist_ok=True)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
AUDITLOG_DISABLE_ON_RAW_SAVE = True
AUDITLOG_DISABLE_REMOTE_ADDR = True
AUDITLOG_USE_FK_STRING_REPRESENTATION = True

# Jobs

EMBEDDED_WORKER = not env.str("CELERY_BROKER_URL", "")
CELERY_BROKER_URL = env.str("CELERY_BROKER_URL", "") or "memory://localhost"
# A worker renews its job's lease while it lives. A job not heard of for this long is run again.
JOB_LEASE = timedelta(seconds=env.float("RADHAZ_JOB_LEASE_SECONDS", 180))
# A job that runs for longer than this is stopped, and fails.
JOB_LIMIT = timedelta(seconds=env.float("RADHAZ_JOB_LIMIT_SECONDS", 600))
JOB_SWEEP = timedelta(seconds=env.float("RADHAZ_JOB_SWEEP_SECONDS", 15))
# How many messages a batch starts with, and so how many workers it can keep busy.
BATCH_LANES = 1 if EMBEDDED_WORKER else env.int("RADHAZ_BATCH_LANES", 8)

# Accounts

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
_VALIDATORS = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_VALIDATORS}.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": f"{_VALIDATORS}.CommonPasswordValidator"},
    {"NAME": f"{_VALIDATORS}.UserAttributeSimilarityValidator"},
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "home"
AXES_HANDLER = "radhaz_site.accounts.logins.LoginRecorder"
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_LOCKOUT_TEMPLATE = "registration/locked_out.html"
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
API_REQUESTS_PER_MINUTE = env.int("RADHAZ_API_RATE", 600)

MAIL_CONFIGURED = bool(env.str("EMAIL_URL", ""))
if MAIL_CONFIGURED:
    globals().update(env.email_url("EMAIL_URL"))
DEFAULT_FROM_EMAIL = env.str("DEFAULT_FROM_EMAIL", "") or "radhaz@localhost"
EMAIL_TIMEOUT = 10

# Security

# Set where a proxy in front ends TLS. `serve` then trusts its X-Forwarded-For and -Proto.
BEHIND_TLS = env.bool("RADHAZ_HTTPS", False)
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = BEHIND_TLS
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = BEHIND_TLS
SECURE_HSTS_SECONDS = 31_536_000 if BEHIND_TLS else 0
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],  # Bootstrap draws its checkmarks and arrows this way.
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}
# Room for a pasted sheet of 20 MB, and for a site's 500 points in one form.
DATA_UPLOAD_MAX_MEMORY_SIZE = 25 * 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS = 6000
MAX_REQUEST_BYTES = 210 * 2**20

# Logs: one JSON object a line for a server, and only warnings for a laptop's terminal.

JSON_LOGS = env.bool("RADHAZ_JSON_LOGS", not EMBEDDED_WORKER)
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "json": {
            "()": "pythonjsonlogger.json.JsonFormatter",
            "format": "%(levelname)s %(name)s %(message)s",
            "rename_fields": {"levelname": "level", "name": "logger"},
            "timestamp": True,
        },
        "plain": {"format": "%(asctime)s %(levelname)s %(message)s"},
    },
    "handlers": {
        "stderr": {"class": "logging.StreamHandler", "formatter": "json" if JSON_LOGS else "plain"}
    },
    "root": {"handlers": ["stderr"], "level": "INFO" if JSON_LOGS else "WARNING"},
    "loggers": {
        "axes": {"level": "WARNING"},
        "django": {"handlers": [], "level": "ERROR"},
        "gunicorn.error": {"handlers": [], "propagate": True},
        "waitress.queue": {"level": "ERROR"},
    },
}
