"""Database triggers that refuse to change or remove a frozen row, even for raw SQL.

They are put in place after every `migrate`, not by a migration: SQLite rebuilds a table to alter
it and would drop them unnoticed. A migration runs with them lifted.
"""

from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.db import connections, models


def frozen_models() -> Iterator[tuple[type[models.Model], str]]:
    """Yield each model that declares `frozen_when`: an SQL condition on the row named OLD."""
    for model in apps.get_models():
        if model._meta.label == "auditlog.LogEntry":
            yield model, "TRUE"
        elif condition := getattr(model, "frozen_when", None):
            yield model, condition


def install(using: str = "default") -> None:
    connection = connections[using]
    tables = set(connection.introspection.table_names())
    statements = _postgresql if connection.vendor == "postgresql" else _sqlite
    # No transaction: holding one table's lock while waiting for the next could deadlock a save.
    with connection.cursor() as cursor:
        for model, condition in frozen_models():
            if model._meta.db_table in tables:
                for statement in statements(model, condition):
                    cursor.execute(statement)


def lift(using: str = "default") -> None:
    connection = connections[using]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("DROP FUNCTION IF EXISTS radhaz_refuse CASCADE")
            return
        for model, _ in frozen_models():
            for event in ("update", "delete", "insert"):
                cursor.execute(f"DROP TRIGGER IF EXISTS {model._meta.db_table}_frozen_{event}")


def before_migrating(using: str, plan: list[Any], **_: Any) -> None:
    if plan:
        lift(using)


def after_migrating(using: str, **_: Any) -> None:
    install(using)


def _postgresql(model: type[models.Model], condition: str) -> Iterator[str]:
    table = model._meta.db_table
    yield (
        "CREATE OR REPLACE FUNCTION radhaz_refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
        "RAISE EXCEPTION 'This record is frozen' USING ERRCODE = 'integrity_constraint_violation'; "
        "END $$"
    )
    yield (
        f"CREATE OR REPLACE TRIGGER frozen_rows BEFORE UPDATE OR DELETE ON {table} "
        f"FOR EACH ROW WHEN ({condition}) EXECUTE FUNCTION radhaz_refuse()"
    )
    yield (
        f"CREATE OR REPLACE TRIGGER frozen_table BEFORE TRUNCATE ON {table} "
        "EXECUTE FUNCTION radhaz_refuse()"
    )


def _sqlite(model: type[models.Model], condition: str) -> Iterator[str]:
    meta = model._meta
    # INSERT OR REPLACE, and UPDATE OR REPLACE, remove a clashing row without firing its trigger.
    keys: list[Any] = [(field.name,) for field in meta.concrete_fields if field.unique]
    keys += [c.fields for c in meta.constraints if isinstance(c, models.UniqueConstraint)]
    columns = {field.name: field.column for field in meta.concrete_fields}
    same = " OR ".join(
        "(" + " AND ".join(f'kept."{columns[name]}" = NEW."{columns[name]}"' for name in key) + ")"
        for key in keys
    )
    kept = condition.replace("OLD.", "kept.")
    clash = f"EXISTS (SELECT 1 FROM {meta.db_table} AS kept WHERE ({same}) AND {kept})"
    events = {"update": f"{condition} OR {clash}", "delete": condition, "insert": clash}
    for event, when in events.items():
        yield (
            f"CREATE TRIGGER IF NOT EXISTS {meta.db_table}_frozen_{event} BEFORE {event} "
            f"ON {meta.db_table} WHEN {when} BEGIN SELECT RAISE(ABORT, 'This record is "
            "frozen'); END"
        )
