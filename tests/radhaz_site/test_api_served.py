"""The API on a running server: the manual's example, and schemathesis."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import ExitStack

import pytest

from tests.documents import pdf_text
from tests.system.processes import ROOT, Installation, postgres_database, require


@pytest.fixture
def served():
    """Yield an installation and a consultant's token."""
    with ExitStack() as stack:
        env = {"RADHAZ_API_RATE": "1000000"}
        if os.environ.get("DATABASE_URL", "").startswith("postgres"):
            env["DATABASE_URL"] = stack.enter_context(postgres_database())
        installation = stack.enter_context(Installation(env))
        installation.start_web()
        script = 'print(Token.issue(User.objects.create_user("script"), "test"))'
        yield installation, installation.shell(script)


def test_the_manual_s_example_gives_a_pdf(served):
    require(all(map(shutil.which, ("bash", "curl", "jq"))), "The example needs bash, curl and jq.")
    installation, token = served
    script = re.search(
        r"```sh\n(.*?)```", (ROOT / "docs/api.md").read_text(encoding="utf-8"), re.S
    )[1]
    env = installation.env | {"BASE": installation.url, "TOKEN": token, "no_proxy": "127.0.0.1"}
    subprocess.run(
        ["bash", "-ec", script], cwd=installation.folder, env=env, check=True, timeout=120
    )
    assert "39.79 mW/cm²" in pdf_text((installation.folder / "exhibit.pdf").read_bytes())


def test_schemathesis_finds_no_server_error(served):
    installation, token = served
    installation.shell("""
        from calculations.services import load_samples
        load_samples(User.objects.get())
        Application.objects.create(operator_id=1, title="Draft").antennas.add(1)
    """)
    words = [
        *(
            sys.executable,
            "-m",
            "schemathesis.cli",
            "run",
            f"{installation.url}/api/v1/openapi.json",
        ),
        *("--header", f"Authorization: Bearer {token}", "--seed", "1", "--phases", "fuzzing"),
        *("--max-examples", os.environ.get("SCHEMATHESIS_EXAMPLES", "10")),
        *("--checks", "not_a_server_error,status_code_conformance,response_schema_conformance"),
    ]
    result = subprocess.run(
        words, cwd=installation.folder, env=installation.env, capture_output=True, encoding="utf-8"
    )
    assert result.returncode == 0, result.stdout + installation.web.output
    assert re.search(r"Tested: [1-9]\d", result.stdout)
