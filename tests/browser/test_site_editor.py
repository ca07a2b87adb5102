"""Laying out a site on its map, as people do: with the mouse, with keys, and two at once."""

import pytest
from playwright.sync_api import expect
from pytest import approx

from tests.documents import pdf_text
from tests.firm import NASTY
from tests.pictures import aerial
from tests.system.processes import wait_for

ON_SCREEN = """async ([east, north]) => {
    const { map, ground } = await import("/static/radhaz/editor/map.js");
    const [spot, box] = [map.latLngToContainerPoint([north, east]), ground.getBoundingClientRect()];
    return [spot.x + box.x, spot.y + box.y];
}"""
DISH = {
    "Diameter (m)": "2.4",
    "Frequency (MHz)": "14.25 GHz",
    "Gain (dBi)": "49.2",
    "Power (W)": "100",
    "Lowest elevation (°)": "20",
}


class Editor:
    """A site's page. Spots are meters east and north."""

    def __init__(self, page):
        self.page, self.notices = page, page.locator("#notices")

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def field(self, label):
        return self.page.locator("form:visible").get_by_label(label, exact=True)

    def enter(self, typed):
        for label, text in typed.items():
            self.field(label).fill(text)
        self.page.keyboard.press("Enter")

    def row(self, name):
        return self.page.locator("#items").get_by_title(name, exact=True)

    def click(self, *spots):
        for spot in spots:
            self.page.mouse.click(*self.page.evaluate(ON_SCREEN, spot))

    def hold(self, start, end):
        self.page.mouse.move(*self.page.evaluate(ON_SCREEN, start))
        self.page.mouse.down()
        self.page.mouse.move(*self.page.evaluate(ON_SCREEN, end), steps=4)

    def drag(self, start, end):
        self.hold(start, end)
        self.page.mouse.up()

    def place_dish(self):
        self.press("Antenna")
        self.click((0, 0))
        self.enter(DISH)
        expect(self.row("Antenna 1")).to_be_visible()

    def type_area(self, kind, corners):
        self.press(kind)
        self.field("Corners").fill(corners)
        self.press("Finish")
        expect(self.row(f"{kind} 1")).to_contain_text("%")

    def stored(self, kind):
        expect(self.page.locator("#saving")).to_have_text("Saved")
        layout = self.page.request.get(f"{self.page.url}layout/").json()
        return [item["values"] for item in layout["items"] if item["kind"] == kind]

    def until_stored(self, kind, is_right):
        """Wait for a change that starts only once the server has read what was typed."""
        wait_for(lambda: is_right(self.stored(kind)), f"the {kind} to be stored", 30)


def new_site(page):
    page.goto("/operators/new/")
    page.get_by_label("Operator’s name").fill("Example Uplink Co.")
    page.get_by_role("button", name="Save").click()
    page.goto("/sites/new/?operator=1")
    page.get_by_label("Latitude").fill("39 N")
    page.get_by_label("Longitude").fill("77 W")
    page.get_by_role("button", name="Save").click()
    return Editor(page)


@pytest.fixture
def editor(open_page):
    editor = new_site(open_page(viewport={"width": 1660, "height": 900}))
    expect(editor.page.locator("#welcome")).to_be_visible()
    return editor


def test_from_a_picture_to_an_exhibit_that_names_its_fence(editor):
    page, chooser = editor.page, editor.page.get_by_label("Picture file")
    chooser.set_input_files({"name": "a.png", "mimeType": "image/png", "buffer": b"%PDF-1.7"})
    expect(editor.notices).to_contain_text("This is a PDF")
    chooser.set_input_files({"name": "a.png", "mimeType": "image/png", "buffer": aerial()})

    # It is shown 200 m wide until it is scaled, so these two clicks span half of it.
    expect(page.locator("#hint")).to_contain_text("one end")
    editor.click((-50, 0), (50, 0))
    editor.enter({"Distance between them (m)": "200 ft"})
    editor.press("Set north")
    editor.click((-30, 0), (30, 0))
    expect(editor.field("Azimuth of its top (°)")).to_have_value("270")
    editor.press("Set the origin")
    editor.click((10, 20))
    page.keyboard.press("Enter")
    editor.until_stored("picture", lambda stored: stored[0]["east_m"])
    [picture] = editor.stored("picture")
    place = picture["width_m"], picture["east_m"], picture["north_m"]
    assert place == approx((121.92, -10, -20), abs=0.6)

    editor.place_dish()
    editor.enter({"Aim at a satellite or an arc": "77 W"})
    expect(editor.field("Azimuth from (°)")).to_have_value("180")
    editor.until_stored("antenna", lambda stored: stored[0]["azimuth_from_deg"] == 180)
    editor.press("Row")
    editor.enter({"In a row": "3", "Spacing (m)": "8"})
    expect(editor.row("Antenna 3")).to_be_visible()
    editor.press("Fence")
    editor.click((-15, 15), (30, 15), (30, -25), (-15, -25), (-15, 15))
    editor.enter({"Name": NASTY})
    expect(editor.row(NASTY)).to_contain_text("✓")

    # The level follows a drag before anything is stored, and undo takes the drag back.
    assert editor.stored("area")[0]["name"] == NASTY
    editor.hold((16, 0), (29.5, 0))
    expect(editor.row(NASTY)).to_contain_text("▲")
    assert editor.stored("antenna")[2]["east_m"] == approx(16, abs=0.4)
    page.mouse.up()
    assert editor.stored("antenna")[2]["east_m"] == approx(29.5, abs=0.6)
    page.keyboard.press("Control+z")
    expect(editor.row(NASTY)).to_contain_text("✓")
    editor.click((8, -15))
    expect(page.locator("#probe")).to_contain_text("Antenna 2")

    page.get_by_role("link", name="Study the whole site").click()
    page.get_by_role("button", name="Tick the usual measures").click()
    expect(page.locator("#id_measures-general_barriers")).to_be_checked()
    page.get_by_role("button", name="Save version 1").click()
    with page.expect_download() as started:
        page.get_by_role("link", name="Download the PDF").first.click()
    text = pdf_text(started.value.path().read_bytes())
    assert NASTY in text and "the station complies" in text


def test_nothing_drawn_is_lost_to_a_fault_a_colleague_or_the_network(editor):
    page = editor.page
    editor.place_dish()
    editor.type_area("Fence", "-20, 20\n20, 20\n20, -20\n-20, -20")

    editor.drag((20, 20), (0, -30))
    expect(editor.notices).to_contain_text("crosses or touches itself")
    page.on("dialog", lambda leaving: leaving.accept())
    page.reload()
    editor.press("Show it")
    editor.drag((0, -30), (15, 15))
    editor.until_stored("area", lambda stored: stored[0]["outline"][1] == approx([15, 15], abs=0.3))

    other = Editor(page.context.new_page())
    other.page.goto(page.url)
    other.row("Fence 1").click()
    editor.hold((-20, 20), (-10, 10))
    other.drag((20, -20), (12, -12))
    other.until_stored("area", lambda stored: stored[0]["outline"][2] != [20, -20])
    page.mouse.up()
    expect(editor.notices).to_contain_text("first also changed “Fence 1”: its outline")
    expect(page.locator(".area.theirs")).to_have_count(1)
    editor.press("Keep both")
    theirs, mine = (area["outline"] for area in editor.stored("area"))
    assert (theirs[0], mine[2]) == ([-20, 20], [20, -20])
    assert (*theirs[2], *mine[0]) == approx((12, -12, -10, 10), abs=0.3)
    expect(other.row("Fence 2")).to_be_visible()

    page.context.set_offline(True)
    editor.press("Point")
    editor.click((5, 12))
    expect(editor.notices).to_contain_text("Your changes are kept here")
    page.keyboard.press("Escape")
    editor.row("Antenna 1").click()
    editor.enter({"Power (W)": "600"})
    expect(page.locator("#saving")).to_have_text("2 not saved")
    page.context.set_offline(False)
    assert [point["name"] for point in editor.stored("point")] == ["Point 1"]
    assert editor.stored("antenna")[0]["power_w"] == 600


def test_by_keyboard_and_with_corner_heights(editor):
    page, keys = editor.page, editor.page.keyboard
    page.locator("#map").focus()
    keys.press("a")
    editor.enter(DISH)
    editor.enter({"Azimuth from (°)": "350", "Azimuth to (°)": "355"})
    editor.until_stored("antenna", lambda stored: stored[0]["azimuth_to_deg"])
    editor.row("Antenna 1").focus()
    for key in ("Shift+ArrowLeft", "ArrowUp", "}", "Control+d", "Delete", "Control+z"):
        keys.press(key)
    first, twin = editor.stored("antenna")
    pose = [first[name] for name in ("east_m", "north_m", "azimuth_from_deg", "azimuth_to_deg")]
    assert (pose, twin["name"]) == ([-5, 0.5, 5, 10], "Antenna 2")

    editor.enter({"Position": "77.0001 W, 39.0001 N"})
    expect(page.locator("[data-panel=antenna]")).to_contain_text("swapped")
    expect(editor.field("Position")).to_have_value("77.0001 W, 39.0001 N")

    # A corner that moves keeps its height, and a new one lies between its neighbors'.
    editor.type_area("Surface", "10, 10, 1\n30, 10, 5\n30, 30, 5")
    editor.drag((30, 30), (25, 30))
    editor.until_stored("area", lambda stored: stored[0]["outline"][2][0] != 30)
    editor.drag((20, 10), (20, 5))
    editor.until_stored("area", lambda stored: len(stored[0]["outline"]) == 4)
    assert [corner[2] for corner in editor.stored("area")[0]["outline"]] == [1, 3, 5, 5]

    keys.press("Escape")
    page.get_by_label("Diffraction").check()
    editor.press("Draw the fence that would do")
    expect(editor.row("Fence 1")).to_contain_text("✓")


def test_a_phone_with_no_javascript_types_its_fence(open_page):
    page = open_page(java_script_enabled=False, viewport={"width": 360, "height": 720})
    new_site(page)
    expect(page.locator("#editor")).to_be_hidden()
    page.get_by_role("link", name="Add an area").click()
    page.get_by_label("Name").fill("Compound")
    page.get_by_label("Corners").fill("0, 0\nthen 100 ft at 90\n39.001 N, 77 W")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("listitem").filter(has_text="Compound")).to_contain_text("3 corners")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
