"""The `radhaz` command with a gate in its renderer, so that a test can stop a job halfway.

Each render adds its applicant's name to the file `renders`, then waits while `hold` has that name.
"""

import sys
import time
from contextlib import suppress
from pathlib import Path

import django

from radhaz_site.cli import main


def held(name):
    with suppress(FileNotFoundError):
        return Path("hold").read_text() == name


def gated(render_pdf):
    def render(snapshot, imprint):
        name = snapshot.inputs.applicant.name
        with Path("renders").open("a") as renders:
            renders.write(f"{name}\n")
        while held(name):
            time.sleep(0.02)
        return render_pdf(snapshot, imprint)

    return render


if __name__ == "__main__":
    django.setup()
    from filings.services import exhibits

    exhibits.render_pdf = gated(exhibits.render_pdf)
    sys.exit(main())
