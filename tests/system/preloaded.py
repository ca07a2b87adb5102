"""What every fork finds imported: all that is slow to import and needs no settings."""

import gc
from importlib import import_module
from pkgutil import walk_packages

from django.conf import settings

PACKAGES = """
    calculations.figures calculations.inputs calculations.oet65 calculations.sheets
    calculations.study filings.audit filings.exhibits
"""
LIBRARIES = """
    celery.app.base celery.app.amqp celery.worker kombu.transport.memory
    django.contrib.admin django.contrib.postgres.fields django.core.management.commands.migrate
    django.db.backends.sqlite3.base django.db.migrations.executor django.forms django.test
    django.views.generic django_filters
    environ filelock holidays icalendar markdown_it openpyxl platformdirs psycopg pydantic shapely
    waitress xlrd yaml
"""

for name in PACKAGES.split():
    for module in walk_packages(import_module(name).__path__, f"{name}."):
        import_module(module.name)
for name in LIBRARIES.split():
    import_module(name)
assert not settings.configured
gc.freeze()
