import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import CHROMIUM_ARGUMENTS, Server, Visitor


@pytest.fixture(scope="session")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        stop = pytest.fail if os.environ.get("STAGEWIND_NEEDS_BROWSER") else pytest.skip
        stop("Browser tests need Chromium, and there is none on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=CHROMIUM_ARGUMENTS)


@pytest.fixture
def serve(browser, home):
    """Starts a fresh server on the test's data folder."""
    servers = []

    def start(*flags, **options):
        servers.append(Server(home, *flags, **options))
        return servers[-1]

    yield start
    for server in servers:
        server.kill()


@pytest.fixture
def visit(browser):
    visitors = []

    def arrive(server, **options):
        visitors.append(Visitor(browser, server, **options))
        return visitors[-1]

    yield arrive
    for visitor in visitors:
        visitor.context.close()


@pytest.fixture
def visitor(serve, visit):
    return visit(serve())
