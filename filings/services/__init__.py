"""Changes to the records. Each is one transaction, and the audit trail records it."""


class RefusedError(Exception):
    """A rule forbids the change. The message says which, and `field` where it applies."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field
