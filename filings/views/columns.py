"""Table columns that several lists share."""

import django_tables2 as tables

from calculations.templatetags.results import badge


class BadgeColumn(tables.Column):
    """A verdict or a review state: a badge on the page, and its plain word in an export."""

    def render(self, record: object, bound_column: tables.columns.BoundColumn) -> str:
        return badge(self.value(record, bound_column))

    def value(self, record: object, bound_column: tables.columns.BoundColumn) -> str:
        return str(bound_column.accessor.resolve(record))
