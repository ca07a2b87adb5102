"""Drafts, pickers, small screens and accessibility."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.firm import PASSWORD

MAIN_PAGES = [
    "/",
    "/studies/",
    "/studies/new/",
    "/studies/1/",
    "/studies/4/edit/",
    "/versions/4/",
    "/versions/6/",
    "/operators/",
    "/operators/1/",
    "/sites/",
    "/sites/6/",
    "/antennas/",
    "/antennas/1/",
    "/applications/",
    "/applications/new/?operator=1",
    "/search/?q=sample",
    "/help/",
    "/import/",
    "/checks/new/",
    "/archive/",
    "/archive/1/",
    "/account/",
    "/library/",
    "/library/new/",
]
VIOLATIONS = """async () => {
    const { violations } = await axe.run({ resultTypes: ["violations"] });
    return violations.map((each) => [each.id, each.nodes[0].html.slice(0, 150)]);
}"""


def log_in(page, username="first"):
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Log in").click()


def test_typing_comes_back_until_it_is_saved_discarded_or_logged_out_of(open_page):
    page = open_page()
    page.goto("/studies/new/")
    page.get_by_label("Operator’s name").fill("Example Uplink Co.")
    page.get_by_role("button", name="Add a band").click()
    page.locator("#id_band1-power_w").fill("75 W")

    def is_back(page):
        expect(page.locator("#restored")).to_be_visible()
        expect(page.locator("#id_band1-power_w")).to_have_value("75 W")
        expect(page.get_by_label("Operator’s name")).to_have_value("Example Uplink Co.")

    page.reload()
    is_back(page)
    other = page.context.new_page()
    page.close()
    other.goto("/studies/new/")
    is_back(other)

    other.context.clear_cookies(name="sessionid")
    other.get_by_role("button", name="Save version 1").click()
    log_in(other)
    is_back(other)

    other.get_by_role("button", name="Discard it").click()
    expect(other.get_by_label("Operator’s name")).to_have_value("")

    for ending in ("Log out", "Save"):
        other.goto("/operators/new/")
        other.get_by_label("Operator’s name").fill("Example Relay Co.")
        other.reload()
        expect(other.get_by_label("Operator’s name")).to_have_value("Example Relay Co.")
        other.get_by_role("button", name=ending).click()
        if ending == "Log out":
            log_in(other)
        expect(other.get_by_role("heading", level=1)).not_to_have_text("New operator")
        other.goto("/operators/new/")
        expect(other.get_by_label("Operator’s name")).to_have_value("")


def test_one_user_s_draft_is_never_shown_to_the_next_at_that_browser(open_page, installation):
    page = open_page()
    installation.shell(f"User.objects.create_user('second', password={PASSWORD!r})")
    page.goto("/operators/new/")
    page.get_by_label("Operator’s name").fill("Example Relay Co.")
    for username, shown in (("second", ""), ("first", "Example Relay Co.")):
        page.context.clear_cookies(name="sessionid")
        page.reload()
        log_in(page, username)
        expect(page.get_by_role("heading", level=1)).to_have_text("New operator")
        page.wait_for_load_state()
        expect(page.get_by_label("Operator’s name")).to_have_value(shown)


def test_main_pages_fit_a_phone_and_a_laptop_and_axe_finds_nothing(open_page):
    page = open_page()
    page.get_by_role("button", name="Load the sample studies").click()
    page.add_init_script(Axe().axe_script)
    trouble = []
    for path in MAIN_PAGES:
        assert page.goto(path).ok, path
        for width in (390, 1280):
            page.set_viewport_size({"width": width, "height": 800})
            trouble += [(path, width, *each) for each in page.evaluate(VIOLATIONS)]
            if page.evaluate("document.documentElement.scrollWidth") > width:
                trouble.append((path, width, "too wide"))
    assert trouble == []

    for width, answer in {1280: "#live .answer", 390: "#in-brief"}.items():
        page.set_viewport_size({"width": width, "height": 800})
        page.goto("/studies/5/edit/")
        expect(page.locator(answer)).to_be_in_viewport()
        expect(page.locator(answer)).to_contain_text("Complies, with the public kept")
    assert page.locator(".topbar").bounding_box()["height"] < 60

    page.goto("/studies/new/")
    page.get_by_role("combobox", name="Operator").last.fill("imagin")
    page.locator(".ts-dropdown").get_by_role("option", name="Imaginary News").click()
    expect(page.get_by_label("Operator’s name")).to_have_count(0)
