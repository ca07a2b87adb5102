"""Chromium on a real installation, from its first start."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.firm import PASSWORD
from tests.system.processes import Installation, require

expect.set_options(timeout=60_000)
# The first two load pages of their own for every window. Naming any replaces Playwright's list, so
# the rest are those of it that would call outside hosts or hold back input.
UNUSED_FEATURES = """
    WebUIOmniboxPopup WebUIOmniboxAimPopup
    AimEnabled HttpsFirstBalancedModeAutoEnable HttpsUpgrades MediaRouter NetworkTimeServiceQuerying
    OptimizationHints PaintHolding PreconnectToSearch
"""


@pytest.fixture(scope="module")
def chromium():
    # The first is Chromium without its windows, and takes two thirds of the time.
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    require(path, "Chromium is not on PATH.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=path, args=[f"--disable-features={','.join(UNUSED_FEATURES.split())}"]
        )
        yield browser
        browser.close()


@pytest.fixture
def installation():
    with Installation() as installation:
        yield installation


@pytest.fixture
def open_page(chromium, installation):
    """Return a function that starts RadHaz afresh and gives the first administrator's page.

    The test fails if a page breaks its content security policy or asks anything of another host.
    """
    trouble = []

    def open_page(**options):
        url = installation.start_web()
        page = chromium.new_context(base_url=url, **options).new_page()
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: trouble.append(error.message))
        page.on(
            "console",
            lambda line: "Content Security" in line.text and trouble.append(line.text),
        )
        # The browser's own PDF viewer loads from addresses that start with "chrome".
        own = (url, "data:", "chrome:", "chrome-extension:")
        page.on("request", lambda r: r.url.startswith(own) or trouble.append(r.url))
        page.goto(installation.setup_link)
        page.get_by_label("Username").fill("first")
        page.locator("#id_password1").fill(PASSWORD)
        page.locator("#id_password2").fill(PASSWORD)
        page.get_by_role("button", name="Create and log in").click()
        return page

    yield open_page
    for context in chromium.contexts:
        context.close()
    assert trouble == []
