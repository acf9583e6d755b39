"""A new user with no manual: by keyboard, in either theme, and from the start to a PDF of their own."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.browser.driver import DESK, PHONE
from tests.browser.test_goal_post_to_pdf import pdf_text

PAGES = ("event", "site", "structures", "action_plan", "live", "documents", "trusses", "weather_history")
RULES = ["color-contrast", "label", "button-name", "link-name", "image-alt", "scrollable-region-focusable"]
# Arrow keys move within a group, so the tab key need only reach one of its members.
MARK_CONTROLS = """main => {
    const groups = "[role=tablist], [role=radiogroup], [data-testid=stButtonGroup], [data-testid=stSelectbox], "
        + "[data-testid=stNumberInput], [data-testid=stFileUploader], [data-testid=stDateInput]";
    const shown = each => each.checkVisibility() && !each.disabled && !each.closest("[inert], .js-plotly-plot");
    const controls = [...main.querySelectorAll("a[href], button, input, textarea, summary, [role=tab]")].filter(shown);
    window.unreached = new Set(controls.map(each => each.closest(groups) ?? each));
    main.addEventListener("focusin", ({target}) => window.unreached.delete(target.closest(groups) ?? target));
    return window.unreached.size;
}"""


@pytest.mark.parametrize(("theme", "viewport"), [("light", DESK), ("dark", PHONE)], ids=["light desk", "dark phone"])
def test_every_page_has_contrast_and_labels_and_fits_its_width(serve, visit, theme, viewport):
    visitor, faults = visit(serve(), theme=theme, viewport=viewport), []
    for path in PAGES:
        page = visitor.open(path).settle().page
        found = Axe().run(page, "[data-testid=stMain]", {"runOnly": RULES}).response
        assert "color-contrast" in [rule["id"] for rule in found["passes"]]
        for rule in found["violations"]:
            faults += [(path, node["html"][:160], node["failureSummary"]) for node in rule["nodes"]]
        assert visitor.main.evaluate("main => main.scrollWidth <= main.clientWidth"), path
    assert not faults, "\n".join(map(str, faults))


def test_the_tab_key_reaches_every_control_on_every_page(visitor):
    missed = {}
    for path in PAGES:
        page = visitor.open(path).settle().page
        count = visitor.main.evaluate(MARK_CONTROLS)
        assert count, path
        for _ in range(3 * count + 30):
            page.keyboard.press("Tab")
            if not page.evaluate("unreached.size"):
                break
        else:
            missed[path] = page.evaluate("[...unreached].map(each => each.outerHTML.slice(0, 200))")
    assert not missed


def test_a_producer_follows_the_next_links_to_a_pdf_of_their_own_goal_post(visitor):
    visitor.open().click("New").type("Event name", "Harvest fair").type("Name", "Duty manager")
    visitor.click("Next: the site", "link").sees("still at the example's latitude")
    visitor.type("Venue and address", "Town square").type("Latitude", "41.26").type("Longitude", "-95.93")
    visitor.choose("Time zone", "America/Chicago").type("Basic speed (mph)", "111")
    visitor.click("Next: the structures", "link").sees("What it holds")
    # Made smaller from the top down, as the form lists it, the rig does not fit together until the last edit.
    visitor.type("Tower height (ft)", "20").sees("Not saved").type("Tower spacing (ft)", "18")
    visitor.type("Beam height (ft)", "18").click("Screen", "tab").type("Width (ft)", "16").type("Height (ft)", "9")
    visitor.type("Weight (lb)", "1100").type("Top at show trim (ft)", "18").sees("Video wall passes")
    assert "Not saved" not in visitor.main.inner_text()
    visitor.click("Next: the action plan", "link").sees("still the example's shelter")
    visitor.type("Where people go", "The library").click("Next: the documents", "link")
    text = pdf_text(visitor.download("Download the PDF"))
    for words in ("Harvest fair", "Duty manager", "Town square", "The library", "111 mph", "16 ft × 9 ft", "1,100 lb"):
        assert words in text
    assert "example's" not in text
