"""The `radhaz` command."""

import os
import sys
from importlib import import_module

USAGE = """\
usage: radhaz [--port N]                           set up, then serve with a worker
       radhaz analyze FILE [--pdf DIR] [--docx DIR]  study each row of a sheet
       radhaz audit FILE                           check an exhibit prepared elsewhere
       radhaz backup FILE | restore FILE | verify  look after the data
       radhaz worker | scheduler                   run jobs beside a Redis broker
       radhaz help                                 list Django's commands too

Add --help to any of them."""

# These need no database, so they start without Django.
_STANDALONE = {"analyze": "filings.analyze", "audit": "filings.audit.command"}


def main(words: list[str] | None = None) -> int:
    words = sys.argv[1:] if words is None else words
    if words[:1] in (["-h"], ["--help"]):
        print(USAGE)
        return 0
    if words and words[0] in _STANDALONE:
        return int(import_module(_STANDALONE[words[0]]).main(words[1:]))
    if not words or words[0].startswith(("--port", "--host")):
        words = ["serve", *words]

    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "radhaz_site.settings")
    execute_from_command_line(["radhaz", *words])
    return 0
