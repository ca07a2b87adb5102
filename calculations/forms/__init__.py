"""Forms. Their fields take the names of sheet columns, and the same checks."""
