"""Raw SQL, sent past Django by the database's own driver."""

import sqlite3

import psycopg
import pytest

REFUSED = (sqlite3.IntegrityError, psycopg.IntegrityError)
FROZEN = {
    "calculations_analysis": "snapshot_json = '{}'",
    "calculations_logo": "png = png",
    "filings_exhibit": "sha256 = ''",
    "filings_attachment": "filed_on = NULL",
    "filings_statuschange": "note = ''",
    "filings_review": "comment = 'changed'",
    "auditlog_logentry": "actor_id = NULL",
}


def refuse(office, statement):
    with pytest.raises(REFUSED, match="This record is frozen"):
        office.sql(statement)


@pytest.mark.parametrize("table", FROZEN)
def test_a_frozen_row_cannot_be_changed_removed_or_replaced(records, table):
    refuse(records, f"UPDATE {table} SET {FROZEN[table]}")
    refuse(records, f"DELETE FROM {table}")
    if records.on_postgresql:
        refuse(records, f"TRUNCATE {table} CASCADE")
    else:
        refuse(records, f"INSERT OR REPLACE INTO {table} SELECT * FROM {table}")
    assert records.sql(f"SELECT count(*) FROM {table}") != [0]


def test_a_frozen_row_cannot_be_pushed_out_by_another(records):
    refuse(
        records,
        "INSERT INTO filings_exhibit SELECT * FROM filings_exhibit WHERE id = 1 "
        "ON CONFLICT (id) DO UPDATE SET file_name = 'other.pdf'",
    )
    if records.on_postgresql:
        refuse(records, "TRUNCATE calculations_operator CASCADE")
    else:
        refuse(records, "UPDATE OR REPLACE filings_exhibit SET id = 1 WHERE id = 3")
        refuse(records, "UPDATE OR REPLACE filings_exhibit SET analysis_id = 1 WHERE id = 3")
        refuse(records, "UPDATE OR REPLACE filings_attachment SET id = 1 WHERE id = 2")


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE filings_exhibit SET file_name = 'other.pdf' WHERE id = 3",
        "UPDATE filings_attachment SET label = 'Exhibit B' WHERE id = 2",
        "DELETE FROM filings_attachment WHERE id = 2",
    ],
)
def test_an_unfinished_exhibit_and_a_draft_s_attachment_can_still_change(records, statement):
    with records.connect() as connection:
        connection.execute("BEGIN")
        assert connection.execute(statement).rowcount == 1
        connection.execute("ROLLBACK")
