"""Trigram indexes, so that a search for part of a word stays quick in a large archive.

PostgreSQL only. SQLite scans, which suits the size of a laptop's data.
"""

from typing import Any

from django.db import migrations

TABLES = (
    "calculations_antenna",
    "calculations_site",
    "calculations_study",
    "filings_application",
    "filings_archiveentry",
)


def add(apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute("CREATE EXTENSION IF NOT EXISTS pg_trgm")
        for table in TABLES:
            editor.execute(
                f"CREATE INDEX {table}_words ON {table} USING gin (search gin_trgm_ops) "
                "WITH (fastupdate = off)"
            )


def remove(apps: Any, editor: Any) -> None:
    for table in TABLES:
        editor.execute(f"DROP INDEX IF EXISTS {table}_words")


class Migration(migrations.Migration):
    dependencies = [("filings", "0001_initial")]
    operations = [migrations.RunPython(add, remove)]
