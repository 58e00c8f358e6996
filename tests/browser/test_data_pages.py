from playwright.sync_api import expect

from depots.models import Place
from depots.registers import PLACES
from registers.services import load
from tests.registers.rows import book, sheet
from tests.registers.test_import_pages import STOPS
from timetables.registers import TIMETABLES


def test_a_file_is_mapped_imported_and_shown_on_the_map(browse, planner):
    page = browse(planner)
    page.get_by_role("link", name="Add places").click()
    page.get_by_role("link", name="Import a file").click()
    page.get_by_label("File").set_input_files(
        {"name": "stops.csv", "mimeType": "text/csv", "buffer": STOPS}
    )
    page.get_by_role("button", name="Preview").click()
    mapping = {
        "Name": "Label (학교앞)",
        "Latitude": "CoordY (3735.3516)",
        "Longitude": "CoordX (12705.8122)",
    }
    for column, header in mapping.items():
        page.get_by_label(column, exact=True).select_option(label=header)
    expect(page.get_by_role("button", name="Import", exact=True)).to_be_disabled()
    page.get_by_role("button", name="Update the preview").click()
    expect(page.get_by_role("heading", name="The file does not settle this")).to_be_visible()
    page.get_by_label("Coordinates").select_option("degrees_minutes")
    page.get_by_role("button", name="Update the preview").click()
    page.get_by_role("button", name="Import", exact=True).click()
    page.locator("#counts").get_by_role("link", name="Places").click()

    expect(page.locator(".map .map-label")).to_have_count(2)
    page.get_by_role("row", name="시장").get_by_role("link", name="Edit").click()
    expect(page.get_by_label("Latitude")).to_have_value("37.5")
    page.locator(".map").click(position={"x": 300, "y": 40})
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("status")).to_contain_text("was saved")
    assert 37.5 < Place.objects.get(name="시장").lat < 37.52


def test_a_timetable_is_entered_as_a_period(browse, company, planner):
    load(planner, book(sheet(PLACES.name, "place_id,name", "A,Market", "B,Bridge")))
    page = browse(planner, TIMETABLES.url(company, "add"), width=390)
    page.get_by_label("Name").fill("Spring")
    page.get_by_role("button", name="Save", exact=True).click()
    page.get_by_role("link", name="enter a period").click()
    page.get_by_label("From", exact=True).fill("mark")
    suggestions = page.locator("#id_from_place-choices option")
    expect(suggestions).to_have_count(1)  # Every place is offered until the typing is answered.
    expect(suggestions).to_have_attribute("value", "A")
    period = {
        "Route": "1",
        "From": "A",
        "To": "B",
        "First departure": "6:00",
        "Until": "7:00",
        "Headway (minutes)": "15",
        "Running time (minutes)": "40",
    }
    for label, value in period.items():
        page.get_by_label(label, exact=True).fill(value)
    page.get_by_role("button", name="Save", exact=True).click()
    page.get_by_role("link", name="Spring").click()
    route = "1 Trips 4 First departure 06:00 Last departure 06:45"
    expect(page.get_by_role("row", name=route)).to_be_visible()
