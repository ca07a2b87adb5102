#!/usr/bin/env python3
"""Run RadHaz from a clone with nothing but Python: `python3 run.py [test | any radhaz words]`.

It keeps a virtual environment in .venv and installs into it whenever the pins have changed.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(*words: object) -> bool:
    """Run a step with its output on standard error, which keeps standard output for results."""
    return subprocess.call([str(word) for word in words], stdout=sys.stderr) == 0


def install(requirements: Path) -> None:
    stamp = ENVIRONMENT / f".installed-{hashlib.sha256(requirements.read_bytes()).hexdigest()}"
    if stamp.exists():
        return
    say(f"Installing {requirements.relative_to(ROOT)} (once)...")
    pip = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    uv = (PYTHON, "-m", "uv", "pip", "install", "--quiet", "--python", PYTHON)
    # uv is several times faster, but only pip reads pip's settings, such as a firm's mirror.
    if not (succeeds(*pip, "uv") and succeeds(*uv, "-r", requirements)):
        say("Trying again with pip...")
        if not succeeds(*pip, "-r", requirements):
            sys.exit("The packages could not be installed. Check the connection, then try again.")
    for old in ENVIRONMENT.glob(".installed-*"):
        if old.read_text(encoding="utf-8") == str(requirements):
            old.unlink()
    stamp.write_text(str(requirements), encoding="utf-8")


def main(words: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file must run on an older one to say so)
        sys.exit("RadHaz needs Python 3.11 or later.")
    if not PYTHON.exists():
        say("Creating a virtual environment in .venv...")
        venv.create(ENVIRONMENT, with_pip=True, clear=True)
    install(ROOT / "requirements.txt")
    if words[:1] == ["test"]:
        install(ROOT / ".ci" / "requirements.txt")
        os.chdir(ROOT)
        command, words = [str(PYTHON), "-m", "pytest"], words[1:]
    else:
        command = [str(PYTHON), str(ROOT / "manage.py")]
        words = words if words and not words[0].startswith("--port") else ["serve", *words]
    if os.name != "nt":
        os.execv(PYTHON, command + words)
    try:
        return subprocess.call(command + words)
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
