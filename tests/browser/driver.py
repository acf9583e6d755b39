"""A real server, and a visitor who uses it through Chromium."""

import os
import re
import socket
import subprocess
import sys
import time
from contextlib import suppress
from urllib.parse import urlsplit

from playwright.sync_api import TimeoutError, expect

from tests.support import ROOT

CHROMIUM_ARGUMENTS = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-background-networking"]
DESK, PHONE = {"width": 1360, "height": 1000}, {"width": 390, "height": 844}
PATIENCE = 90
"""Seconds. It bounds a hang on a busy machine, and measures nothing."""

expect.set_options(timeout=PATIENCE * 1000)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Server:
    """`stagewind` on a data folder. `plain` runs it as `streamlit run app.py`."""

    def __init__(self, home, *flags, plain=False, program=(sys.executable, "cli.py"), folder=ROOT):
        self.home, self.folder, self.port = home, folder, free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.command = [*program, "--no-browser", f"--port={self.port}", *flags]
        if plain:
            options = ["--server.headless=true", f"--server.port={self.port}", *flags]
            self.command = [sys.executable, "-m", "streamlit", "run", "app.py", *options]
        self.start()

    def start(self):
        self.home.mkdir(parents=True, exist_ok=True)
        environment = os.environ | {"STAGEWIND_HOME": str(self.home)}
        with (self.home / "server.log").open("ab") as log:
            self.process = subprocess.Popen(self.command, cwd=self.folder, env=environment, stdout=log, stderr=log)
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline and self.process.poll() is None:
            with socket.socket() as probe:
                if not probe.connect_ex(("127.0.0.1", self.port)):
                    return
            time.sleep(0.1)
        self.kill()
        raise AssertionError(f"The server did not start:\n{self.log}")

    @property
    def log(self):
        return (self.home / "server.log").read_text(encoding="utf-8", errors="replace")

    def kill(self):
        self.process.kill()
        self.process.wait()

    def restart(self):
        self.kill()
        self.start()


class Visitor:
    """One browser profile. Requests that would leave loopback are blocked, and listed in `blocked`."""

    def __init__(self, browser, server, viewport=DESK, theme="light"):
        self.server, self.blocked = server, []
        self.context = browser.new_context(viewport=viewport, color_scheme=theme)
        self.context.set_default_timeout(PATIENCE * 1000)
        self.context.route(lambda url: urlsplit(url).hostname not in ("127.0.0.1", None), self._block)
        self.page = self.context.new_page()

    def _block(self, route):
        self.blocked.append(route.request.url)
        route.abort()

    def open(self, path=""):
        self.page.goto(f"{self.server.url}/{path}")
        self.page.locator("h1").first.wait_for()
        return self.settle()

    def settle(self):
        """Waits for the page's script to finish, and fails if it raised."""
        self.page.wait_for_timeout(300)
        self.page.locator("[data-test-script-state=notRunning]").wait_for()
        errors = self.page.get_by_test_id("stException")
        assert not errors.count(), errors.first.inner_text()
        return self

    def box(self, label):
        return self.page.get_by_role("textbox", name=label, exact=True).locator("visible=true").first

    def type(self, label, text):
        self.box(label).fill(text)
        self.box(label).press("Enter")
        return self.settle()

    def choose(self, label, option):
        box = self.page.get_by_role("combobox", name=label).locator("visible=true").first
        for _ in range(PATIENCE // 10):  # The list closes if the page is redrawn or scrolls meanwhile.
            box.click()
            box.fill(option)
            with suppress(TimeoutError):
                self.page.get_by_role("option", name=option).first.click(timeout=10_000)
                return self.settle()
        raise AssertionError(f"{label} offers no {option}")

    def click(self, name, role="button"):
        """`name` need not have the word joiners that keep a label from being read as Markdown."""
        if isinstance(name, str):
            name = re.compile("\u2060?".join(re.escape(letter).replace("/", r"\/") for letter in name), re.IGNORECASE)
        self.page.get_by_role(role, name=name).locator("visible=true").first.click()
        return self.settle()

    def unfold(self, title):
        self.page.locator("summary", has_text=title).locator("visible=true").first.click()
        return self.settle()

    def download(self, name):
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name=name).first.click()
        return download.value.path().read_bytes()

    @property
    def main(self):
        return self.page.get_by_test_id("stMain")

    def sees(self, text):
        """`text` is a string or a pattern."""
        expect(self.main).to_contain_text(text, use_inner_text=True)
        return self

    def screenshot(self, path):
        """The whole page. Streamlit scrolls inside the window, so the window is made as tall as the page."""
        size = self.page.viewport_size
        self.page.set_viewport_size(size | {"height": self.main.evaluate("main => main.scrollHeight")})
        self.page.wait_for_timeout(1500)
        self.page.screenshot(path=path)
        self.page.set_viewport_size(size)
