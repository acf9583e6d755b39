"""The example stands by at 29 mph, lowers at 39 and 47, and evacuates at 53."""

import pytest

from operations import event_file
from operations.live import record
from operations.live.requests import Start, basis_of
from operations.live.watcher import Watcher
from operations.store import Store
from reports.pdf.package import after_event_pdf, bound, issue
from reports.watch_report import watched
from tests.reports.pdf.reading import NOON, blemishes, bookmarks, example_pdf, pages, stormy_watch, text
from tests.support import example_text


@pytest.fixture
def store():
    return Store()


def test_the_report_holds_the_wind_and_each_level_order_confirmation_and_gap(store):
    stored = store.add(example_text("goal-post"))
    issue(store.database, stored, 1, "", "letter")
    watch = stormy_watch(store, stored)
    store.edit(stored.id, {("structure", 0, "ballast_per_tower"): "3000 lb"})
    data = after_event_pdf(watched(store.database, watch)).data
    for words in (
        "June 18, 2027, 12:00 EDT to June 18, 2027, 13:17 EDT",
        f"Revision 1 (fingerprint {stored.event.fingerprint})",
        "Highest gust 41.5 mph",
        "Highest level LOWER",
        "342 readings on site. Gaps: 1,",
        "29 mph STANDBY Fri Jun 18, 12:00:00 Fri Jun 18, 12:10:00",
        "39 mph LOWER Fri Jun 18, 12:00:00 Fri Jun 18, 12:15:00",
        "47 mph LOWER Fri Jun 18, 12:00:00 No reading reached it",
        "Fri Jun 18, 12:10:00 STANDBY 5 min",
        "12:15:00 LOWER Action Video wall: Lower the screen until its top is at 20 ft.",
        "Confirmation Video wall: Confirmed: lowered to 20 ft. Head rigger",
        "12:17:30 Fri Jun 18, 12:37:00 20 min No wind reading",  # The last reading, at 12:16:50, is good for 30 s.
    ):
        assert words in text(data)
    assert all("Revision 1 ·" in page for page in pages(data))
    assert "DRAFT" not in text(data)
    assert event_file.decode(data) == stored.text
    assert not blemishes(data)


def test_a_long_watch_gets_a_close_up_and_binds_behind_the_plan(store):
    stored = store.add(example_text("goal-post"))
    report = after_event_pdf(watched(store.database, stormy_watch(store, stored, quiet_hours=7)), "a4")
    assert "The watch ran a DRAFT" in pages(report.data)[0]
    assert "Fri Jun 18, 12:10:00 39 mph" in text(report.data)  # To the reading, though the chart is thinned.
    assert not blemishes(report.data)
    whole = bound([example_pdf("goal-post"), report.data])
    assert pages(whole) == pages(example_pdf("goal-post")) + pages(report.data)
    assert {"Poster", "After-event report", "Around the highest gust"} <= set(bookmarks(whole))
    assert event_file.decode(whole) == stored.text


def test_a_watch_with_no_readings_is_never_reported_as_calm(store):
    Watcher(store.database, lambda: NOON).ask(Start("Site manager", basis_of(store.add(example_text("goal-post")))))
    first = pages(after_event_pdf(watched(store.database, record.watches(store.database)[0])).data)[0]
    for words in ("has not been ended", "does not mean that it was calm", "gust Not known", "Highest level NO DATA"):
        assert words in first
