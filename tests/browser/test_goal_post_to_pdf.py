"""The whole path, as a producer takes it on a fresh server."""

import io
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.support import example_path


def limit_shown(visitor):
    return int(re.search(r"Holds to (\d+) mph", visitor.main.inner_text())[1])


def pdf_text(data):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(data)).pages).split())


def test_an_edit_changes_the_limit_and_reaches_the_pdf(visitor):
    visitor.open().sees("Video wall passes").click("Structures", "link").sees("What it holds")
    before = limit_shown(visitor)
    visitor.click("Base", "tab").type("Ballast per tower (lb)", "2,200")
    expect(visitor.main).not_to_contain_text(f"Holds to {before} mph")
    after = limit_shown(visitor.settle())
    assert after > before
    text = pdf_text(visitor.click("Documents", "link").download("Download the PDF"))
    assert f"Holds to {after} mph" in text
    assert "2,200 lb" in text
    assert not visitor.blocked


def test_an_edit_survives_a_kill(visitor):
    visitor.open().type("Event name", "Harvest fair").sees("Harvest fair")
    visitor.server.restart()
    expect(visitor.open().box("Event name")).to_have_value("Harvest fair")


def test_bad_input_is_named_and_the_last_good_event_is_kept(visitor):
    before = limit_shown(visitor.open("structures").sees("Holds to"))
    visitor.type("Tower height (ft)", "28 kg").sees("Video wall, tower_height").sees("not length")
    assert limit_shown(visitor) == before
    expect(visitor.open("structures").box("Tower height (ft)")).to_have_value("28 ft")


def test_the_published_event_runs_from_the_page_to_a_pdf(visitor):
    visitor.open().page.locator("input[type=file]").first.set_input_files(example_path("published-goal-post"))
    visitor.sees("Video wall fails").settle()
    text = pdf_text(visitor.click("Documents", "link").download("Download the PDF"))
    assert "Published goal post" in text
    assert "FAILS" in text


def test_a_name_that_looks_like_markup_stays_text(visitor):
    name = "<b>x</b> **y** [z](http://127.0.0.1:1) :red[w]"
    visitor.open("structures").type("Name", name).sees(f"{name} passes")
    visitor.click("Action plan", "link").sees("The show stops at")
    assert name in visitor.main.inner_text().replace("\u2060", "")


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("event", "Your events"),
        ("site", "Required speed"),
        ("structures", "What it holds"),
        ("action_plan", "The show stops at"),
        ("documents", "Download the PDF"),
    ],
)
def test_a_link_straight_to_a_page_works_on_a_fresh_plain_server(serve, visit, path, words):
    visitor = visit(serve(plain=True)).open(path).sees(words)
    expect(visitor.page.get_by_role("link", name="Documents").first).to_be_visible()
    expect(visitor.page.get_by_text("Page not found")).to_have_count(0)
