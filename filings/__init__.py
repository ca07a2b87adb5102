"""Exhibits and the applications that they are filed with."""
