"""A trigram index, so that a search of a large archive for a rare band stays quick on PostgreSQL."""

from typing import Any

from django.db import migrations


def add(apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute(
            "CREATE INDEX filings_archiveentry_bands ON filings_archiveentry "
            "USING gin (bands gin_trgm_ops) WITH (fastupdate = off)"
        )


def remove(apps: Any, editor: Any) -> None:
    editor.execute("DROP INDEX IF EXISTS filings_archiveentry_bands")


class Migration(migrations.Migration):
    dependencies = [("filings", "0007_verdict_words")]
    operations = [migrations.RunPython(add, remove)]
