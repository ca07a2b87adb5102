#!/usr/bin/env python3
"""Django's command line, with the `radhaz` command's words as well."""

import sys

from radhaz_site.cli import main

if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or ["help"]))
