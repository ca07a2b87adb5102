"""A whole study as plain data: what goes in, what comes out, and the frozen copy of both.

Nothing here touches the database, so the command line makes the same exhibit as the web form.
"""
