"""Real RadHaz processes, a private Redis and a scratch PostgreSQL database, all on loopback.

Each process leads a group of its own, and only those groups are ever signaled.
"""

import os
import re
import shutil
import signal
import socket
import sqlite3
import subprocess
import tempfile
import textwrap
import time
import uuid
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest

from tests.system.forks import Fork

ROOT = Path(__file__).resolve().parents[2]
# The developer's own installation must never leak into a scratch one.
OWN_SETTINGS = ("RADHAZ_", "DJANGO_", "DATABASE_URL", "CELERY_", "SECRET_KEY", "ALLOWED_", "EMAIL_")
# In a command, this stands for `python -m`, started as forks.py does it.
FORK = "fork"


def require(present, why):
    """Skip, saying why. With RADHAZ_REQUIRE_ALL=1 fail instead, so that nothing goes untested."""
    if not present:
        (pytest.fail if os.environ.get("RADHAZ_REQUIRE_ALL") == "1" else pytest.skip)(why)


def wait_for(condition, what, seconds=90):
    """Return the first true value of `condition()`. The deadline only ends a hopeless wait."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.02)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def descendants(pid):
    """Return the ids of a process's children, of theirs, and so on. Linux only."""
    children = set()
    for listing in Path(f"/proc/{pid}/task").glob("*/children"):
        with suppress(OSError):
            children |= set(map(int, listing.read_text().split()))
    return children.union(*map(descendants, children))


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def _launch(words, folder, env, stdout_path, stderr_path):
    """Start a command in a group of its own. One that begins with `FORK` is a module's."""
    words = [str(word) for word in words]
    if words[0] == FORK:
        return Fork(words[1:], folder, env, stdout_path, stderr_path)
    with stdout_path.open("ab") as stdout, stderr_path.open("ab") as stderr:
        return subprocess.Popen(
            words,
            cwd=folder,
            env=env,
            stdin=subprocess.DEVNULL,
            stdout=stdout,
            stderr=stderr,
            start_new_session=True,
            # A shell's background job ignores Ctrl+C, and its children would too.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )


def _new_log(folder):
    handle, name = tempfile.mkstemp(".log", dir=folder)
    os.close(handle)
    return Path(name)


class Process:
    """A background command. `output` is all that it has printed, but for any `errors_to`."""

    def __init__(self, words, folder, env=None, errors_to=None):
        self.log = _new_log(folder)
        self.popen = _launch(words, folder, env, self.log, errors_to or self.log)
        self.pid = self.popen.pid
        self._gone = False

    @property
    def output(self):
        return self.log.read_text(encoding="utf-8", errors="replace")

    def wait_for_output(self, pattern, times=1):
        def printed():
            ended = self.popen.poll() is not None
            found = len(re.findall(pattern, self.output)) >= times
            assert found or not ended, f"It ended before printing {pattern!r}:\n{self.output}"
            return found

        wait_for(printed, f"{pattern!r} in {self.log}")

    def stop(self, number=signal.SIGINT):
        """Signal it as Ctrl+C would, and return its exit status."""
        os.killpg(self.pid, number)
        return self.popen.wait(60)

    def kill(self):
        """End it and its children at once, as a power cut would."""
        if not self._gone:
            self._gone = True
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.pid, signal.SIGKILL)
            self.popen.wait()


class Installation(ExitStack):
    """RadHaz in a scratch folder: SQLite and the embedded worker, unless `env` says otherwise.

    `command` stands for the word `radhaz`. A fork takes more short cuts: it serves from one process
    unless told otherwise, hashes passwords weakly, and finds a new SQLite database migrated.
    Leaving the block ends all that was started.
    """

    def __init__(self, env=None, command=(FORK, "manage")):
        require(os.name == "posix", "The tests of real processes need POSIX signals.")
        super().__init__()
        self.command = command
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="radhaz-")))
        self.data_dir = self.folder / "data"
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(OWN_SETTINGS)}
        if command[0] == FORK:
            inherited["RADHAZ_WEB_PROCESSES"] = "1"
            inherited["DJANGO_SETTINGS_MODULE"] = "tests.system.quick_settings"
        self.env = inherited | {"RADHAZ_DATA_DIR": str(self.data_dir)} | (env or {})
        self.web = self.url = self.setup_link = None

    @property
    def _can_copy_a_store(self):
        is_new = not (self.env.get("DATABASE_URL") or self.data_dir.exists())
        return is_new and self.command[0] == FORK

    def migrate(self):
        if self._can_copy_a_store:
            self.data_dir.mkdir(mode=0o700)
            (self.data_dir / "radhaz.sqlite3").write_bytes(_migrated_store())
        else:
            self.run("migrate", "--skip-checks")

    def start(self, *words, errors_to=None):
        process = Process([*self.command, *words], self.folder, self.env, errors_to)
        self.callback(process.kill)
        return process

    def start_web(self, port=None):
        """Serve, and return the address with no final slash. Sets `web` and `setup_link`."""
        if self._can_copy_a_store:
            self.migrate()
        port = port or free_port()
        self.web = self.start("serve", "--port", port)
        self.web.wait_for_output("RadHaz is at")
        link = re.search(r"http\S+/setup/\w+/", self.web.output)
        self.url, self.setup_link = f"http://127.0.0.1:{port}", link and link[0]
        return self.url

    def start_worker(self, queue=None, concurrency=1):
        words = ["--queue", queue] if queue else []
        worker = self.start("worker", "--concurrency", concurrency, *words)
        worker.wait_for_output(r" ready\.")
        return worker

    def start_scheduler(self):
        scheduler = self.start("scheduler")
        scheduler.wait_for_output("beat: Starting")
        return scheduler

    def run(self, *words, status=0):
        """Run a command to its end and return the result. `status=None` accepts any status."""
        errors = _new_log(self.folder)
        process = self.start(*words, errors_to=errors)
        ended_with = process.popen.wait(1800)
        process.kill()
        result = subprocess.CompletedProcess(
            words, ended_with, process.output, errors.read_text(encoding="utf-8")
        )
        assert status in (None, result.returncode), result.stdout + result.stderr
        return result

    def shell(self, code):
        """Run Python with every model imported, and return what it printed."""
        return self.run("shell", "--verbosity", "0", "-c", textwrap.dedent(code)).stdout.strip()


@cache
def _migrated_store():
    with Installation() as installation:
        installation.run("migrate", "--skip-checks")
        with closing(sqlite3.connect(installation.data_dir / "radhaz.sqlite3")) as store:
            store.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        return (installation.data_dir / "radhaz.sqlite3").read_bytes()


class RedisServer(ExitStack):
    """A Redis of the caller's own, at `url`. It keeps nothing, so a restart loses every message."""

    def __init__(self):
        require(shutil.which("redis-server"), "redis-server is not installed.")
        super().__init__()
        self.folder = self.enter_context(tempfile.TemporaryDirectory(prefix="radhaz-redis-"))
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def __enter__(self):
        self.start()
        return self

    def start(self):
        words = ["redis-server", "--bind", "127.0.0.1", "--port", self.port, "--save", ""]
        self.process = Process(words, self.folder)
        self.callback(self.process.kill)
        self.process.wait_for_output("Ready to accept connections")

    def stop(self):
        self.process.kill()


@contextmanager
def postgres_database():
    """Yield the URL of a new, empty database on the server that DATABASE_URL names."""
    server = os.environ.get("DATABASE_URL", "")
    require(server.startswith("postgres"), "Set DATABASE_URL to a PostgreSQL server to test on it.")
    name, parts = f"radhaz_scratch_{uuid.uuid4().hex[:12]}", urlsplit(server)
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        try:
            yield f"{parts.scheme}://{parts.netloc}/{name}?{parts.query}".rstrip("?")
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")
